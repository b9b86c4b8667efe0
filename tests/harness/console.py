# SPDX-License-Identifier: GPL-2.0-only
"""A virtual terminal on a panel, and what its text should look like."""

import random

from PIL import Image

from .picture import Picture

GLYPH_ROWS = 32
FONT_FILE = "/run/font"
CLEAR = "\033[0m\033[H\033[J"


class Console:
    """Takes the font that is in use when it is made."""

    def __init__(self, panel, tty):
        self._panel, self._guest = panel, panel.guest
        self._path = f"/dev/tty{tty}"
        with panel.fbdev() as client:
            client.do("fb-console", tty=tty, fb=panel.fb.removeprefix("/dev/fb"))
            font = client.do("font", file=FONT_FILE)
            self.size = client.size
        self._glyphs = self._guest.read_bytes(FONT_FILE)
        self.cell = font.width, font.height
        self.columns, self.rows = self.size[0] // font.width, self.size[1] // font.height

    def write(self, text):
        self._guest.write(self._path, text)

    def show(self, lines):
        """Clears the screen, prints the lines, and returns the picture that should result."""
        self.write(CLEAR + "\r\n".join(lines))
        return self.render(lines)

    def scroll(self, count, write=None):
        """Fills the screen, then prints more lines. Yields the pictures before and after each, and
        the start line before it, once the panel has recorded that line's traffic alone."""
        panel = self._panel
        lines = [line[:-1] for line in self.random_lines(self.rows + count)]
        panel.wait_for(self.show(lines[:self.rows]))
        panel.wait_quiet(0.05)

        for index in range(self.rows, len(lines)):
            panel.control("clear")
            start_line = panel.registers()["start_line"]
            (write or self.write)("\r\n" + lines[index])
            panel.wait_for(self.render(lines[:index + 1]))
            panel.wait_quiet(0.05)
            yield self.render(lines[:index]), panel.glass(), start_line

    def random_lines(self, count, seed=0):
        """Lines that fill the width."""
        generator = random.Random(seed)
        return ["".join(chr(generator.randrange(33, 127)) for _ in range(self.columns))
                for _ in range(count)]

    def render(self, lines):
        """The screen after these lines of ASCII have been printed."""
        return self.draw(lines[-self.rows:], self.size)

    def draw(self, lines, size):
        """Text in the console's font, drawn without the kernel's help."""
        width, height = self.cell
        glyph_size = (width + 7) // 8 * GLYPH_ROWS
        image = Image.new("1", size)
        for row, line in enumerate(lines):
            for column, code in enumerate(line.encode("ascii")):
                glyph = self._glyphs[code * glyph_size:(code + 1) * glyph_size]
                image.paste(Image.frombytes("1", self.cell, glyph), (column * width, row * height))
        return Picture(image)
