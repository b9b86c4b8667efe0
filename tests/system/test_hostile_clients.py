# SPDX-License-Identifier: GPL-2.0-only
"""Whatever a client asks for, it gets the right picture or a clean error."""

import contextlib
import errno
import random

import pytest

from tests.harness import Machine, Picture
from tests.harness.picture import BITS_PER_PIXEL, encode, tight_pitch
from tests.system.fault_tools import NO_CONSOLE, new_picture, settings, show

FORMATS = ["XR24", "AR24", "RG16", "R8", "R1"]
INT_MAX = 2**31 - 1
# The largest among the test kernels, and so a whole number of pages on each.
PAGE = 16384
GARBAGE = [b"\n", b" ", b"-1", b"1 2", b"1x", b"1.0", b"0x1g", b"86401", b"4294967297", b"9" * 300,
           b"%s%n", b"\xff\xfe", b"\0", b"a" * 4096]


@pytest.fixture(scope="module")
def guest(boot):
    machine = Machine(kernel_args=NO_CONSOLE)
    quiet = {"history-depth": 1}
    machine.panel("plain", interface="spi", sim=quiet)
    machine.panel("turned", "ssd1306-72x40", "spi", properties={"rotation": 90}, sim=quiet)
    return boot(machine)


class Screen:
    """A KMS client, with pictures as the client sees them."""

    def __init__(self, panel):
        self.panel, self.kms = panel, panel.kms()
        self.size = self.width, self.height = self.kms.size
        self.random = random.Random(1)

    def noise(self, wider=0, taller=0):
        return Picture.noise(self.width + wider, self.height + taller, self.random.random())

    def expect(self, picture):
        self.panel.wait_for(picture.rotated(-90 * (self.panel.name == "turned")), 1)


@pytest.fixture(params=["plain", "turned"])
def screen(guest, request):
    screen = Screen(guest[request.param])
    with screen.kms:
        yield screen


def error_of(action, *arguments, **keywords):
    with pytest.raises(OSError) as refusal:
        action(*arguments, **keywords)
    return errno.errorcode[refusal.value.errno]


@pytest.mark.parametrize("format", FORMATS)
def test_odd_pitches_and_offsets(screen, format):
    kms, pixel = screen.kms, max(1, BITS_PER_PIXEL[format] // 8)
    tight = tight_pitch(screen.width, format)
    # The last layout ends with its buffer, so that reading on would fault.
    flush = -tight * screen.height % PAGE
    for padding, offset in [(pixel, 0), (0, pixel), (3 * pixel, 1021 * pixel), (0, flush)]:
        picture = screen.noise()
        kms.modeset(kms.buffer(picture, format, pitch=tight + padding, offset=offset))
        screen.expect(picture)

    for padding, offset in [(1, 0), (0, 1), (pixel - 1, pixel - 1)] * (pixel > 1):
        buffer = kms.buffer(screen.noise(), format, pitch=tight + padding, offset=offset)
        assert error_of(kms.flip, buffer) == error_of(kms.modeset, buffer) == "EINVAL"
    screen.expect(picture)


def test_layouts_that_overrun_their_buffer_are_refused(screen):
    pitch = 4 * screen.width
    size = pitch * screen.height
    for layout in (dict(pitch=pitch - 4), dict(pitch=2 * pitch), dict(pitch=2**31),
                   dict(offset=PAGE + 4), dict(offset=2**32 - 4), dict(height=0), dict(width=0)):
        assert error_of(screen.kms.do, "buffer", size=size, **layout) in ("EINVAL", "ERANGE")


@pytest.mark.parametrize("format", ["NV12", "C8"])
def test_other_formats_are_refused(screen, format):
    # 6.1 makes the framebuffer, and refuses only to show it.
    def show():
        screen.kms.modeset(screen.kms.do("buffer", size=8 * PAGE, format=format).buffer)

    assert error_of(show) == "EINVAL"


@pytest.mark.parametrize("format", ["XR24", "RG16", "R8", "R1"])
def test_panning_in_a_larger_framebuffer(screen, format):
    kms, wider, taller = screen.kms, 37, 21
    picture = screen.noise(wider, taller)
    flush = -tight_pitch(picture.width, format) * picture.height % PAGE
    buffer = kms.buffer(picture, format, offset=flush)
    kms.modeset(buffer)

    for index, (x, y) in enumerate([(1, 0), (1, 1), (8, 8), (13, 5), (0, taller), (wider, taller)]):
        if index % 2:
            kms.modeset(buffer, x=x, y=y)
        else:
            # A pan changes everything, whatever the client says of damage.
            kms.flip(buffer, atomic=True, x=x, y=y, clips=[0, 0, 1, 1])
        screen.expect(picture.cropped(x, y, *screen.size))

    for x, y in [(wider + 1, 0), (0, taller + 1), (65535, 65535)]:
        assert error_of(kms.modeset, buffer, x=x, y=y) == "ENOSPC"
        assert error_of(kms.flip, buffer, atomic=True, x=x, y=y) == "ENOSPC"
    screen.expect(picture.cropped(wider, taller, *screen.size))


@pytest.mark.parametrize("format", ["XR24", "R1"])
def test_damage_is_in_the_framebuffer_s_coordinates(screen, format):
    kms, left, top = screen.kms, 19, 11
    picture = screen.noise(40, 30)
    buffer = kms.buffer(picture, format)
    kms.modeset(buffer, x=left, y=top)

    for index in range(12):
        x, y = (screen.random.randrange(extent - 15) for extent in picture.size)
        picture = picture.pasted(picture.cropped(x, y, 15, 15).inverted(), x, y)
        kms.draw(buffer, picture)
        clips = [x, y, x + 15, y + 15]
        if index % 2:
            kms.dirty(buffer, clips)
        else:
            kms.flip(buffer, atomic=True, x=left, y=top, clips=clips)
        screen.expect(picture.cropped(left, top, *screen.size))


def test_clips_outside_the_framebuffer(screen):
    kms, picture = screen.kms, screen.noise()
    buffer = kms.buffer(picture)
    kms.modeset(buffer)

    for clip in ([500, 500, 600, 600], [0, 0, INT_MAX, INT_MAX], [30, 30, 70000, 70000],
                 [-5, -5, 1, 1], [INT_MAX - 1, 0, INT_MAX, 1], [-9, -9, -1, -1], [20, 20, 10, 10],
                 [5, 5, 5, 5], [-INT_MAX - 1, -INT_MAX - 1, INT_MAX, INT_MAX]):
        # Beside an honest clip, which must still count unless the whole request is refused.
        changed = picture.pasted(picture.cropped(3, 2, 9, 9).inverted(), 3, 2)
        kms.draw(buffer, changed)
        try:
            kms.flip(buffer, atomic=True, clips=[*clip, 3, 2, 12, 11])
            kms.flip(buffer, atomic=True, clips=clip)
            picture = changed
        except OSError as refusal:
            assert refusal.errno == errno.EINVAL, "which clips DRM refuses varies by kernel"
            kms.draw(buffer, picture)
        with contextlib.suppress(OSError):
            kms.dirty(buffer, clip)
        screen.panel.guest.sleep(0.05)
        screen.expect(picture)


def test_thousands_of_clips(screen):
    kms, picture = screen.kms, screen.noise()
    buffer = kms.buffer(screen.noise())
    kms.modeset(buffer)
    clips = [[x, y, x + 1, y + 1] for x in range(screen.width) for y in range(screen.height)]
    screen.random.shuffle(clips)

    kms.draw(buffer, picture)
    kms.flip(buffer, atomic=True, clips=clips)
    screen.expect(picture)
    assert error_of(kms.dirty, buffer, clips[:1000]) == "EINVAL"


def test_the_framebuffer_device_keeps_its_shape(guest):
    panel = guest["plain"]
    fb, picture = panel.fbdev(), show(panel)
    for command, arguments in [("fb-pan", dict(x=1)), ("fb-pan", dict(y=2**32 - 1)),
                               ("fb-set", dict(width=4000)), ("fb-set", dict(bpp=64))]:
        assert error_of(fb.do, command, **arguments) == "EINVAL"
    assert error_of(fb.write, b"\xff" * 8, at=fb.info.size + PAGE) == "EFBIG"
    guest.sleep(0.1)
    assert panel.glass() == picture


# On every kernel, since what fb_sys_write() returns for these has changed.
@pytest.mark.smoke
@pytest.mark.parametrize("at, excess", [(0, 3 * PAGE), (1024, 8)])
def test_a_write_past_the_framebuffers_end_shows_what_fits(guest, at, excess):
    panel = guest["plain"]
    fb, picture = panel.fbdev(), new_picture(panel)
    pixels = encode(picture).ljust(fb.info.size, b"\0")
    fb.write(pixels[:at].ljust(fb.info.size, b"\0"))
    guest.sleep(0.1)
    assert fb.write(pixels[at:] + bytes(excess), at=at).written == fb.info.size - at
    panel.wait_for(picture)
    assert error_of(fb.write, bytes(8), at=fb.info.size) == "ENOSPC"


def test_garbage_in_every_sysfs_file(guest):
    panel = guest["plain"]
    picture, registers = show(panel), settings(panel)
    # The bus device has these with no driver too.
    panel.unbind()
    others = set(guest.glob(f"{panel.sysfs}/*"))
    panel.bind()
    show(panel, picture)
    files = guest.run(["find", f"{panel.sysfs}/", "-maxdepth", 1, "-type", "f",
                       "-perm", "-u+w"]).stdout.split()
    files = sorted(set(files) - others)
    assert f"{panel.sysfs}/reinit" in files and len(files) >= 11
    files.append(f"{panel.backlight}/brightness")
    values = guest.run(["cat", *files], check=False).stdout
    panel.control("clear")

    for file in files:
        for garbage in GARBAGE:
            assert error_of(guest.write, file, garbage) in ("EINVAL", "ERANGE"), (file, garbage)

    guest.sleep(1)
    assert guest.run(["cat", *files], check=False).stdout == values
    assert not panel.counters()["transfers"]
    assert panel.glass() == picture and settings(panel) == registers
    assert len(guest.log("must be")) < len(files) * 3, "refusals must not flood the log"
