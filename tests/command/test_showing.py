# SPDX-License-Identifier: GPL-2.0-only
"""text, image, clear, screenshot, set, get, status and run, from the command to the glass.

tests/draw has the drawing itself, and here gives the pictures to expect.
"""

import io
import re
import signal

import pytest
from PIL import Image

from tests.draw import rendering
from tests.harness import Machine, Picture

SIZE = (128, 64)
ACCOUNTS = {"/etc/passwd": "root:x:0:0::/:/bin/sh\nann:x:1000:1000::/:/bin/sh\n"
                           "bob:x:1001:1001::/:/bin/sh\n",
            "/etc/group": "root:x:0:\nvideo:x:44:ann\nann:x:1000:\nbob:x:1001:\n"}


@pytest.fixture(scope="module")
def guest(boot):
    machine = Machine(packages=["monoled"], files=ACCOUNTS,
                      kernel_args="vt.global_cursor_default=1")
    machine.panel("panel")
    guest = boot(machine)
    guest.run("mkdir -p /dev/pts /etc/monoled /data; mount -t devpts devpts /dev/pts\n"
              "chmod 666 /dev/ptmx /dev/null; mount -t tmpfs -o size=1m tmpfs /data")
    return guest


@pytest.fixture
def panel(guest):
    """It shows its console, which has a still cursor, and nothing else."""
    guest.run("monoled clear; rm -f /etc/monoled/status.ini")
    guest.write("/dev/tty1", "\033c\033[?25l")
    guest["panel"].wait_for(Picture.blank(*SIZE))
    return guest["panel"]


def text(words, *options):
    return rendering.picture(SIZE, "text", *options, data=words)


def terminal(output):
    return rendering.picture(SIZE, "terminal", "4x6", data=output)


def error(guest, command, status=1):
    result = guest.run(command, check=False)
    assert (result.returncode, result.stdout) == (status, ""), result
    return result.stderr.splitlines()[0]


def test_a_text_keeps_the_console_away_until_it_is_cleared(guest, panel):
    console = panel.take_console()
    guest.run(["monoled", "text", "100%", "Žluté"])
    assert panel.glass() == text("100% Žluté")

    console.write("\033[?25hlogin: ")
    guest.run("chvt 2; chvt 1; sleep 1")
    assert panel.glass() == text("100% Žluté")

    console.write("\033[?25l")
    guest.run("monoled clear")
    panel.wait_for(console.render(["login:"]))


def test_text_takes_its_options_and_standard_input(guest, panel):
    guest.write("/tmp/words", "Grüße\r\naus Köln\r\n".encode("utf-16"))
    guest.run("LC_ALL=C monoled text --font fixed --size 13 --align right </tmp/words")
    assert panel.glass() == text("Grüße\naus Köln", "fixed", 13, 3)


def test_follow_shows_each_line_as_it_arrives(guest, panel):
    process = guest.spawn("exec monoled text --follow")
    lines = ""
    for line in ("one\n", "two\n"):
        lines += line
        process.send(line)
        panel.wait_for(rendering.picture(SIZE, "follow", "5x8", data=lines))
    process.send("no line end")
    process.close_input()
    assert process.wait() == 0
    assert panel.glass() == rendering.picture(SIZE, "follow", "5x8", data=lines + "no line end")


def test_a_screenshot_that_does_not_fit_the_disk_spares_the_old_file(guest, panel):
    # Sparse, so that emptying it frees nothing for the new one.
    guest.run("cd /data; truncate -s 5000 old; cp /dev/zero full; true")
    refused = guest.run("monoled screenshot /data/old", check=False)
    kept = guest.read_bytes("/data/old")
    guest.run("rm /data/full; monoled screenshot /data/old; mv /data/old /tmp/old\n"
              "monoled screenshot /tmp/new")
    assert refused.returncode == 1 and "No space" in refused.stderr and kept == bytes(5000)
    assert guest.read_bytes("/tmp/old") == guest.read_bytes("/tmp/new")


def test_an_image_comes_back_in_a_screenshot(guest, panel):
    picture = Picture.noise(*SIZE, seed=3)
    guest.write("/tmp/picture.txt", rendering.encoded(picture.image, "PNG"))
    drawn = guest.run("monoled image /tmp/picture.txt; cd /tmp\n"
                      "monoled screenshot shot; monoled screenshot shot.pbm; monoled screenshot")
    assert panel.glass() == picture
    for name, start in (("shot", b"\x89PNG"), ("shot.pbm", b"P4")):
        file = guest.read_bytes(f"/tmp/{name}")
        assert file.startswith(start) and Picture(Image.open(io.BytesIO(file))) == picture
    cells = [line[1:-1] for line in drawn.stdout.splitlines()[1:-1]]
    assert picture == Picture.from_function(
        *SIZE, lambda x, y: cells[y // 2][x] in ("▀█", "▄█")[y % 2])


def test_an_animation_keeps_its_pace_and_leaves_its_last_frame(guest, panel):
    frames = [Picture.noise(*SIZE, seed=seed) for seed in range(3)]
    first, *rest = (frame.image.convert("L") for frame in frames)
    guest.write("/tmp/film", rendering.encoded(first, "GIF", save_all=True, append_images=rest,
                                               duration=500, loop=0))
    start = guest.now()
    process = guest.spawn("exec monoled image --loops 2 - </tmp/film")
    for frame in frames * 2:
        panel.wait_for(frame)
    assert process.wait() == 0
    assert 3 <= guest.now() - start < 4
    assert panel.glass() == frames[-1]


def test_a_refusal_leaves_the_glass_as_it_was(guest, panel):
    guest.write("/tmp/cut.png", rendering.encoded(Picture.noise(*SIZE).image, "PNG")[:-200])
    guest.run("monoled text before")
    for command, status, cause in [
            ("monoled image /tmp/cut.png", 1, "/tmp/cut.png: the file is cut off"),
            ("monoled image /tmp/none", 1, "/tmp/none: No such file"),
            ("monoled text --font /etc/passwd x", 1, "/etc/passwd: not a font"),
            ("monoled text </dev/zero", 1, "more than 1 MiB"),
            ("monoled text --align top x", 2, "--align is 'top'"),
            ("monoled screenshot /dev/full", 1, "/dev/full: No space"),
            ("monoled status --config /tmp/none", 1, "/tmp/none: No such file"),
            ("monoled run /tmp/none", 1, "cannot run /tmp/none: No such file")]:
        assert cause in error(guest, command, status)
    guest.sleep(0.2)
    assert panel.glass() == text("before")


def test_settings_are_set_all_or_none(guest, panel):
    before = guest.run("monoled get").stdout
    assert "threshold is '0'" in error(guest, "monoled set contrast=9 threshold=0", 2)
    assert "'colour'" in error(guest, "monoled set contrast=9 colour=red", 2)
    assert guest.run("monoled get").stdout == before

    guest.run("monoled set contrast=40 Idle-Dim=600 invert=yes conversion=luminance refresh")
    panel.wait_for(Picture.blank(*SIZE).inverted())
    assert panel.registers()["contrast"] == 40
    guest.run("monoled set power=off; sleep 0.5")
    assert guest.run("monoled get idle_dim power state").stdout.split() == ["600", "off", "off"]

    guest.run(["monoled", "set", *before.split()])
    assert guest.run("monoled get").stdout == before
    files = guest.run(f"find {panel.sysfs}/ -maxdepth 1 -type f -perm 644").stdout.split()
    assert {file.rpartition("/")[2] for file in files} - {"uevent", "driver_override"} \
        <= set(re.findall(r"(\w+)=", before))


def test_members_of_video_need_no_root_and_others_get_nothing(guest, panel):
    """The modes are those that udev gives, as tests/package shows."""
    files = f"{panel.card} {panel.fb} {panel.backlight}/brightness"
    guest.run(f"chgrp video {files} {panel.sysfs}/glass; chmod 660 {files}\n"
              f"chmod 440 {panel.sysfs}/glass")
    guest.run("su ann -c 'monoled text ann && monoled screenshot >/dev/null &&"
              "monoled set contrast=127'")
    assert panel.glass() == text("ann")
    for command in ("text bob", "clear", "screenshot", "set contrast=1"):
        assert "group 'video'" in error(guest, f"su bob -c 'monoled {command}'")
    guest.run("su ann -c 'monoled clear'")
    panel.wait_for(Picture.blank(*SIZE))


def status_screen(items, shift=0):
    return rendering.picture(SIZE, "status", shift, data=items)


def test_status_follows_the_machine_and_is_silent_otherwise(guest, panel):
    guest.write("/etc/monoled/status.ini", "lines = host, address\nfile = Door: /tmp/door\n"
                                           "disk = Data: /data\nshift-interval = 30\n")
    guest.run("hostname kitchen.example.org; echo open >/tmp/door; monoled text held")
    process = guest.spawn("exec monoled status")
    panel.wait_for(status_screen("0 0 kitchen\n1 0 no network\n1 0 Door open\n3 0 Data"))

    panel.wait_quiet()
    frames = panel.driver_counters()["frames"]
    guest.sleep(10)
    assert panel.driver_counters()["frames"] == frames
    assert f"'monoled status' (process {process.pid})" in error(guest, "monoled text x")

    guest.run("ip link set lo up; ip address add 2001:db8::7/64 dev lo")
    panel.wait_for(status_screen("0 0 kitchen\n1 0 2001:db8::7\n1 0 Door open\n3 0 Data"))
    guest.run("ip address add 192.0.2.7/24 dev lo; echo shut >/tmp/door\n"
              "head -c 262144 /dev/zero >/data/quarter")
    items = "0 0 kitchen\n1 0 192.0.2.7\n1 0 Door shut\n3 25 Data"
    panel.wait_for(status_screen(items))
    panel.wait_for(status_screen(items, shift=1), timeout=30)

    process.kill(signal.SIGTERM)
    assert process.wait() == 0
    panel.wait_for(Picture.blank(*SIZE))


def memory(guest, process, name):
    return int(re.search(rf"{name}:\s*(\d+) kB", guest.read(f"/proc/{process.pid}/status"))[1])


def test_status_stays_small_and_starts_no_process(guest, panel):
    process = guest.spawn("exec monoled status --interval 0.1")
    guest.sleep(5)
    assert panel.glass().lit_pixels > 300
    early = memory(guest, process, "RssAnon"), guest.glob(f"/proc/{process.pid}/fd/*")
    guest.sleep(65)
    assert (memory(guest, process, "RssAnon"), guest.glob(f"/proc/{process.pid}/fd/*")) == early
    assert memory(guest, process, "VmHWM") < 4096
    # A child that had ended would have left its page faults in the count.
    assert guest.read(f"/proc/{process.pid}/stat").split()[10] == "0"
    assert not guest.read(f"/proc/{process.pid}/task/{process.pid}/children")


def test_run_gives_a_terminal_and_passes_on_input_signals_and_status(guest, panel):
    script = ('trap "exit 7" TERM; stty size; echo $TERM >/dev/tty; read word; echo "[$word]"\n'
              'while :; do sleep 1; done')
    process = guest.spawn(["exec", "monoled", "run", "sh", "-c", script])
    panel.wait_for(terminal("10 32\r\nvt220"))
    guest.run("chvt 2")
    process.send("typed\n")
    panel.wait_for(terminal("10 32\r\nvt220\r\n[typed]"))
    guest.run("chvt 1")
    process.kill(signal.SIGTERM)
    assert process.wait() == 7
    panel.wait_for(Picture.blank(*SIZE))

    assert guest.run("monoled run sh -c 'kill -9 $$'", check=False).returncode == 128 + 9
    guest.run("printf 'b\\na' | monoled run --keep sort")
    assert panel.glass() == terminal("a\r\nb")


@pytest.mark.parametrize("command", ["run yes", "text --follow </dev/zero"])
def test_endless_input_is_shown_in_bounded_memory(guest, panel, command):
    process = guest.spawn(f"exec monoled {command}")
    guest.sleep(0.5)
    early = memory(guest, process, "RssAnon")
    guest.sleep(0.3)
    assert memory(guest, process, "RssAnon") == early
    assert panel.glass().lit_pixels
    process.kill(signal.SIGTERM)
    assert process.wait() in (128 + signal.SIGTERM, -signal.SIGTERM)
