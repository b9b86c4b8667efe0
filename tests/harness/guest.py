# SPDX-License-Identifier: GPL-2.0-only
"""A running machine."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import initramfs, log
from .agent import Agent, GuestDied, Operation
from .client import Client
from .panel import Panel
from .process import Process
from .qemu import Qemu

KMEMLEAK = "/sys/kernel/debug/kmemleak"
KMEMLEAK_MINIMUM_AGE = 5
ENDINGS = {
    "reboot": ("reboot -f", "reboot: Restarting system"),
    "halt": ("halt -f", "reboot: System halted"),
    "poweroff": ("poweroff -f", "reboot: Power down"),
    "panic": ("echo c > /proc/sysrq-trigger", "Kernel panic"),
}


class Guest:
    """All times are the guest's, in seconds. guest["name"] is a panel."""

    def __init__(self, machine, kernel):
        self.machine = machine
        self.kernel = kernel
        self.panels = {name: Panel(self, nodes) for name, nodes in machine.panels.items()}
        self.processes = []
        self._kept_processes = []
        self._log, self._allowed = [], []
        self._qemu = None
        self._shut_down = False
        self._directory = Path(tempfile.mkdtemp(prefix="monoled-"))
        self._agent = Agent(self._directory, machine.real_time)
        try:
            self._start()
        except BaseException:
            self.stop()
            raise

    def _start(self):
        machine, kernel = self.machine, self.kernel
        driver = kernel.driver_modules if machine.driver is True else machine.driver or []
        # Where the kernel marks shared GPIOs, their users wait for this module.
        load = ["gpio-shared-proxy"] if "GPIO_SHARED_PROXY" in kernel.config else []
        load += machine.load
        extras = [*machine.modules, *load]
        modules = ["fixed", *kernel.simulator_modules, *driver, *extras]
        if any(isinstance(name, str) and name.startswith("ssd130x") for name in extras):
            modules += kernel.mainline_modules
        initramfs.write(self._directory / "initramfs", kernel, modules, machine.packages,
                        machine.suite, machine.files)
        self._qemu = Qemu(self._directory, kernel, machine)

        self._kmsg = self.call(Operation.OPEN, "/dev/kmsg", number=os.O_NONBLOCK)[0]
        # Until now only a bug counts: what else a kernel says about QEMU is not our affair.
        self._fail_on(log.complaints(self.log(), allowed=[""]))
        self._log = []
        self.run("/bin/busybox --install -s /busybox")
        try:
            self.modprobe("monoled-sim", "fixed", *load)
        except AssertionError as failure:
            raise AssertionError("\n".join([str(failure), *self.log()])) from None
        if machine.autoload:
            self.autoload()
        self.sleep(machine.settle)
        self.boot_log = self.log()
        self.check()

    def __getitem__(self, name):
        return self.panels[name]

    def __enter__(self):
        return self

    def __exit__(self, exception, *details):
        try:
            if not exception and self.running:
                self.end_test()
                self.check_for_leaks()
        finally:
            self.stop()

    @property
    def running(self):
        return bool(self._qemu) and self._qemu.running

    def stop(self):
        if self._qemu:
            self._qemu.stop()
        if self._directory.exists():
            self._agent.close()
            shutil.rmtree(self._directory)
        self._shut_down = True

    def call(self, operation, name="", **arguments):
        if self._shut_down:
            raise GuestDied("the guest has been shut down")
        result, data = self._agent.call(self._qemu, operation, name, **arguments)
        if result < 0:
            raise OSError(-result, os.strerror(-result), name or None)
        return result, data

    # Time

    def now(self):
        """CLOCK_MONOTONIC, as in flip events and the simulator's log."""
        self.sleep(0)
        return self._agent.now

    def sleep(self, seconds):
        self.call(Operation.SLEEP, timeout=seconds)

    def wait_until(self, condition, timeout=5, what=None):
        """Returns the first true result of condition()."""
        start = self.now()
        while not (result := condition()):
            waited = self.now() - start
            assert waited < timeout, f"waited {timeout} s for {what() if what else condition}"
            self.sleep(max(0.002, waited / 8))
        return result

    # Files. Errors are OSErrors, with the guest's errno.

    def read_bytes(self, path):
        return self.call(Operation.READ, path)[1]

    def read(self, path):
        """The text, without its last newline."""
        return self.read_bytes(path).decode(errors="replace").removesuffix("\n")

    def write(self, path, contents):
        """Writes bytes, or anything else as text. Creates the file, unless it is the kernel's."""
        create = 0 if path.startswith(("/sys/", "/proc/", "/dev/")) else os.O_CREAT | os.O_TRUNC
        data = contents if isinstance(contents, (bytes, bytearray)) else str(contents).encode()
        self.call(Operation.WRITE, path, data=data, number=create)

    def glob(self, pattern):
        return self.call(Operation.GLOB, pattern)[1].decode().split("\0")[:-1]

    def exists(self, pattern):
        return bool(self.glob(pattern))

    # Commands

    def run(self, command, check=True, timeout=60):
        """Runs a shell command, or a list of words. The result has returncode, stdout, stderr."""
        command = command if isinstance(command, str) else shlex.join(map(str, command))
        with Process(self, f"exec </dev/null >/run/stdout 2>/run/stderr\n{command}") as process:
            result = subprocess.CompletedProcess(
                command, process.wait(timeout),
                *(self.read_bytes(f"/run/{name}").decode(errors="replace")
                  for name in ("stdout", "stderr")))
        if check and result.returncode:
            raise AssertionError(f"`{command}` ended with status {result.returncode}\n"
                                 f"{result.stdout}{result.stderr}")
        return result

    def spawn(self, command):
        return Process(self, command if isinstance(command, str) else shlex.join(map(str, command)))

    def client(self):
        return Client(self)

    def modprobe(self, *modules):
        names = [Path(module).name.partition(".")[0] for module in modules]
        if names := [name for name in names if not self.kernel.built_in(name)]:
            self.run(["modprobe", "-a", *names])

    def autoload(self):
        """Does udev's job: offers modprobe the modalias of each device that has no driver."""
        uevents = [self.read(path) for bus in ("i2c", "spi", "platform")
                   for path in self.glob(f"/sys/bus/{bus}/devices/*/uevent")]
        aliases = {alias for uevent in uevents if "DRIVER=" not in uevent
                   for alias in re.findall(r"^MODALIAS=(.*)", uevent, re.M)}
        self.run(["modprobe", "-q", "-a", *sorted(aliases)], check=False)

    # The kernel's log, and the checks that follow each test

    def log(self, pattern=""):
        """The kernel's lines since the last test ended, or those of them that match."""
        if not self._shut_down:
            try:
                self._log += log.parse(self.call(Operation.RECEIVE, number=self._kmsg)[1])
            except TimeoutError:
                pass
        return [line for line in self._log if re.search(pattern, line)]

    def allow_log(self, *patterns):
        """Lets warnings and errors that match pass, until the test ends."""
        self._allowed += patterns

    def check(self):
        """Fails on a bug report, an unexpected warning or a violation, and then forgets them."""
        problems = log.complaints(self.log(), [*self.machine.allow_log, *self._allowed])
        self._log, self._allowed = [], []
        for panel in self.panels.values():
            problems += [f"{panel.name}: {line}" for line in panel.take_violations()]
        self._fail_on(problems)

    @staticmethod
    def _fail_on(problems):
        if problems:
            raise AssertionError("\n".join(["the guest reported:", *problems]))

    def check_for_leaks(self):
        if not self.exists(KMEMLEAK):
            return
        # An object is reported once it is old enough and two scans have found it unchanged.
        self.sleep(KMEMLEAK_MINIMUM_AGE + 1)
        self.write(KMEMLEAK, "scan")
        self.write(KMEMLEAK, "scan")
        self._fail_on(self.read(KMEMLEAK).splitlines())

    def keep_processes(self):
        """Those that run now belong to fixtures, and outlive the test that is about to start."""
        self._kept_processes = list(self.processes)

    def end_test(self):
        if self._shut_down:
            return
        for process in [p for p in self.processes if p not in self._kept_processes]:
            process.close()
        self.check()

    def post_mortem(self):
        """Ends a test that has failed, and returns all that might explain why."""
        report = []
        try:
            report += [f"[{line.time:10.6f}] {line}" for line in self.log()]
            self.end_test()
        except (AssertionError, OSError) as error:
            report.append(str(error))
        return "\n".join(report)

    def shut_down(self, how):
        """Ends the guest by reboot, halt, poweroff or panic. Returns each panel's last state."""
        command, last_line = ENDINGS[how]
        self.check()
        start = len(self._qemu.console())

        # A halted machine keeps QEMU running, and the simulator speaks after the kernel.
        def halted():
            text = self._qemu.console()[start:]
            return how == "halt" and last_line in text and self.panels.keys() <= _final(text).keys()

        # The pause lets the agent answer before a panic stops it.
        self._agent.run_until(self._qemu, self.spawn(f"usleep 20000; {command}").pid, halted)
        self._qemu.stop()
        self._shut_down = True
        self.last_words = self._qemu.console()[start:]

        assert last_line in self.last_words, self.last_words
        states = _final(self.last_words)
        # A panic has a backtrace of its own, but nothing else may.
        text = self.last_words.replace("Call trace:", "", how == "panic")
        if (log.BUG_REPORT.search(text) or "monoled-sim: late" in text
                or any(state["violations"] for state in states.values())):
            self._fail_on(self.last_words.splitlines())
        return states


def _final(console):
    return {name: {key: int(value, 0) for key, value in re.findall(r"(\w+)=(\w+)", state)}
            for name, state in re.findall(r"monoled-sim: final (\S+) (.*)\n", console)}
