# SPDX-License-Identifier: GPL-2.0-only
"""When frames reach the glass, and what they cost others. All times are the guest's."""

import itertools

import pytest

from tests.bench import probes
from tests.harness import Machine, Picture

FULL_FRAME_CLOCKS = 9500
PAGE_CLOCKS = 1300
SCROLLERS = ["i2c", "sh1106", "short"]


def keep_quiet(panel):
    panel.set("refresh_interval", 0)
    panel.set("watch_interval", 0)


@pytest.fixture(scope="module")
def guest(boot):
    machine = Machine(load=["i2c-dev"], tracing=True)
    machine.panel("console")
    machine.panel("i2c", bus=machine.i2c(sensor_address=probes.SENSOR_ADDRESS))
    machine.panel("sh1106", "sdo12864")
    machine.panel("short", "dep128032f")
    machine.panel("fixed", "dep128032f", properties={"solomon,no-start-line": True})
    machine.panel("slow", bus=machine.i2c(clock_frequency=100_000), sim={"history-depth": 256})
    machine.panel("spi", interface="spi")
    machine.panel("128-rows", "sh1107-128x128")
    machine.panel("64-columns", "sh1107-128x64")
    machine.panel("39-rows", "ssd1316-128x32")
    guest = boot(machine)
    for panel in guest.panels.values():
        keep_quiet(panel)
    return guest


@pytest.fixture
def tracing(kernel):
    if "EVENT_TRACING" not in kernel.config:
        pytest.skip(f"kernel {kernel.name} has no trace events")


def noise(panel, count):
    return [Picture.noise(*panel.size, seed) for seed in range(count)]


def showing(panel, picture):
    """A client that has put the picture up, with the simulator's records cleared."""
    kms = panel.kms()
    kms.show(picture)
    panel.wait_for(picture)
    panel.wait_quiet(0.05)
    panel.control("clear")
    return kms


def scrolled_views(panel, offsets):
    width, height = panel.size
    document = Picture.noise(width, height + max(offsets), seed=9)
    return [document.cropped(0, offset, width, height) for offset in offsets]


def pictures_seen(panel):
    return [snapshot.picture for snapshot in panel.history()]


def pages(picture):
    return [picture.cropped(0, top, picture.width, 8) for top in range(0, picture.height, 8)]


@pytest.mark.parametrize("name", ["i2c", "spi", "128-rows", "39-rows"])
def test_the_same_frame_again_sends_nothing(guest, name):
    panel = guest[name]
    picture = Picture.card(*panel.size)
    showing(panel, picture).play([picture] * 3)
    assert panel.counters()["transfers"] == 0


@pytest.mark.parametrize("name", SCROLLERS)
def test_a_scroll_moves_the_start_line_and_sends_the_new_rows(guest, name):
    panel = guest[name]
    first, *views = scrolled_views(panel, [0, 1, 6, 3, 11])
    kms = showing(panel, first)
    line, scrolls = panel.registers()["start_line"], panel.driver_counters()["scrolls"]
    kms.play(views)

    assert panel.glass() == views[-1]
    assert panel.registers()["start_line"] == (line + 11) % 64
    assert panel.driver_counters()["scrolls"] == scrolls + 4
    assert panel.counters()["data_bytes"] <= 5 * 128


def test_no_start_line_keeps_it_still(guest):
    panel = guest["fixed"]
    kms = showing(panel, Picture.card(*panel.size))
    for picture in scrolled_views(panel, [0, 1, 9]) + noise(panel, 2):
        kms.show(picture)
        assert panel.glass() == picture
        assert panel.registers()["start_line"] == 0
    assert panel.driver_counters()["scrolls"] == 0


@pytest.mark.parametrize("name, tears", [("short", False), ("fixed", True)])
def test_32_rows_flip_without_tearing_unless_the_start_line_is_fixed(guest, name, tears):
    panel = guest[name]
    first, *others = noise(panel, 5)
    showing(panel, first).play(others)
    assert panel.glass() == others[-1]
    assert any(seen not in [first, *others] for seen in pictures_seen(panel)) == tears


def test_fbcon_never_sends_a_half_scrolled_screen(guest):
    def write_meekly(text):
        """At the lowest priority, so that the kernel's workers cut in while fbcon is redrawing."""
        guest.write("/run/line", text)
        guest.run("renice 19 $$ && cat /run/line > /dev/tty1")

    panel = guest["console"]
    for before, after, _ in panel.take_console().scroll(12, write_meekly):
        # Blanking the new line and then filling it is two pages. A redrawn row would be a third.
        assert panel.counters()["data_bytes"] <= 2 * 128
        old, new = pages(before), pages(after)
        assert all(pages(seen)[1:-1] in (old[1:-1], new[1:-1]) for seen in pictures_seen(panel))


@pytest.mark.parametrize("name, ring, step", [
    ("128-rows", 128, -8), ("64-columns", 128, -8), ("39-rows", 39, 8)])
def test_a_console_line_scrolls_the_other_rings_by_the_start_line(guest, name, ring, step):
    panel = guest[name]
    console = panel.take_console()
    lines = [line[:4 + 3 * index % 11] for index, line in enumerate(console.random_lines(24))]
    panel.wait_for(console.show(lines[:console.rows]))

    for count in range(console.rows, console.rows + 6):
        panel.wait_quiet(0.05)
        panel.control("clear")
        before = panel.registers()["start_line"]
        console.write("\r\n" + lines[count])
        panel.wait_for(console.render(lines[:count + 1]))
        panel.wait_quiet(0.05)
        assert panel.registers()["start_line"] == (before + step) % ring
        # Blanked and then filled; with 39 rows, a line can lie on three pages.
        assert panel.counters()["data_bytes"] <= 2 * 128 * (3 if ring == 39 else 1)


@pytest.mark.parametrize("name", ["128-rows", "64-columns", "39-rows"])
def test_the_orbit_goes_round_on_the_other_rings(guest, name):
    panel = guest[name]
    picture = Picture.noise(*panel.size, seed=4)
    showing(panel, picture)
    panel.set("orbit_interval", 2)
    guest.sleep(1)
    seen = []
    for _ in range(4):
        guest.sleep(2)
        seen.append(panel.glass())
    panel.set("orbit_interval", 0)

    # The orbit is in the RAM's orientation, which these modules may show turned.
    squares = [{picture.shifted(x, y) for x in (0, right) for y in (0, down)}
               for right in (1, -1) for down in (1, -1)]
    assert set(seen) in squares and seen[-1] == picture


def test_a_slow_bus_drops_stale_frames_and_mixes_none(guest):
    panel, frame_seconds = guest["slow"], FULL_FRAME_CLOCKS / 100_000
    first, *pictures = noise(panel, 41)
    kms = showing(panel, first)
    before = panel.driver_counters()
    submitted = kms.play(pictures, event=False, atomic=True, interval_us=10_000).done_ns
    # Looking at the glass takes the guest's time, and would hold up the last frames.
    guest.sleep(3 * frame_seconds)
    panel.wait_for(pictures[-1])
    panel.wait_quiet(0.05)

    assert (submitted[-1] - submitted[0]) / 1e9 < 0.01 * len(pictures) + 0.05
    assert (panel.counters()["last_transfer"] - submitted[-1]) / 1e9 <= 2 * frame_seconds
    sent, dropped = (panel.driver_counters()[name] - before[name] for name in ("frames", "dropped"))
    assert sent + dropped == len(pictures) and sent <= 7

    # Each transfer's pixels come from one picture, which is finished before another is begun.
    def sources(old, new):
        changed = int.from_bytes(old.bitmap) ^ int.from_bytes(new.bitmap)
        return [index for index, picture in enumerate(pictures)
                if not (int.from_bytes(picture.bitmap) ^ int.from_bytes(new.bitmap)) & changed]

    seen = pictures_seen(panel)
    origins = [sources(old, new) for old, new in zip([first, *seen], seen) if old != new]
    assert all(len(origin) == 1 for origin in origins) and origins == sorted(origins)
    assert all(pictures[index] in seen for index, in origins)


def test_a_flip_event_follows_its_frame_closely(guest):
    panel = guest["slow"]
    first, *pictures = noise(panel, 4)
    kms = showing(panel, first)
    for picture in pictures:
        received_ns = kms.show(picture).received_ns
        assert panel.glass() == picture
        limit_ns = 8_000_000 if guest.kernel.instrumented else 2_000_000
        assert 0 < received_ns - panel.counters()["last_transfer"] < limit_ns


@pytest.mark.parametrize("changing", [True, False])
def test_flip_events_keep_to_the_refresh_rate(guest, changing):
    panel = guest["spi"]
    pictures = noise(panel, 2) if changing else noise(panel, 1) * 2
    kms = showing(panel, pictures[-1])
    events = [kms.show(picture).event_ns for picture in pictures * 10]
    periods = [(later - earlier) / 1e9 * kms.info.refresh
               for earlier, later in itertools.pairwise(events)]
    assert min(periods) > 0.99
    assert guest.kernel.instrumented or sum(periods) / len(periods) < 1.25


def test_a_sensor_on_the_bus_waits_for_one_page_at_most(guest):
    panel = guest["i2c"]
    panel.control("clear")
    panel.set("reinit", 1)
    wait = probes.neighbours_wait(panel)
    assert panel.counters()["longest_clocks"] <= PAGE_CLOCKS
    # The lower limit shows that the sensor did meet the panel's traffic.
    assert 0.001 < wait < (8 if guest.kernel.instrumented else 2) * PAGE_CLOCKS / 400_000


def test_an_mmap_store_starts_on_the_bus_within_17_ms(guest):
    # With checkers, this only shows that the emulation's own 50 ms is gone.
    limit = 0.04 if guest.kernel.instrumented else 0.017
    assert 0 < probes.mmap_latency(guest["sh1106"]) <= limit


@pytest.mark.parametrize("name", ["i2c", "spi", "128-rows"])
def test_the_driver_takes_20_kib_at_most_and_nothing_per_frame(guest, tracing, name):
    panel = guest[name]
    own = sum(piece.rounded for piece in probes.memory_after_bind(panel) if piece.by_driver)
    keep_quiet(panel)
    assert own > 4096
    assert guest.kernel.instrumented or own <= 20 * 1024

    kms = showing(panel, Picture.card(*panel.size))
    buffers = [kms.buffer(), kms.buffer()]
    with probes.traced(guest, *probes.ALLOCATION_EVENTS) as lines:
        kms.play(noise(panel, 3) + scrolled_views(panel, [0, 1]), buffers)
    assert any("drm_atomic" in line for line in lines)
    assert not list(filter(probes.DRIVER_CALL_SITE.search, lines))


def test_an_idle_panel_that_is_not_watched_wakes_only_for_the_periodic_refresh(guest, tracing):
    def wake_ups(seconds):
        for panel in guest.panels.values():
            panel.control("clear")
        with probes.traced(guest, "workqueue/workqueue_execute_start") as lines:
            guest.sleep(seconds)
        return [line for line in lines
                if any(word in line for word in ("monoled", "drm_", "fb_", "output_poll"))]

    guest.sleep(1)
    assert wake_ups(100) == []
    assert not any(panel.counters()["transfers"] for panel in guest.panels.values())

    guest["i2c"].set("refresh_interval", 30)
    guest.sleep(1)
    assert len(wake_ups(100)) == 3
    guest["i2c"].set("refresh_interval", 0)


@pytest.mark.parametrize("name", ["i2c", "sh1106", "spi"])
def test_the_counters_agree_with_the_simulator(guest, name):
    panel = guest[name]
    kms = showing(panel, Picture.card(*panel.size))
    before = panel.driver_counters()
    kms.play(noise(panel, 2) + scrolled_views(panel, [0, 2, 4]))

    bus = panel.counters()
    assert {name: count - before[name] for name, count in panel.driver_counters().items()} == {
        "frames": 5, "dropped": 0, "scrolls": 2, "errors": 0, "reads": 0, "self_resets": 0,
        "bytes": bus["bytes"], "transfers": bus["transfers"],
    }
