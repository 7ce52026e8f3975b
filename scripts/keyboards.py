"""Real key presses, for the smoke test: by xdotool on Linux, and by user32 on Windows and under Wine."""

import ctypes
import re
import subprocess
import time


class X11Keyboard:
    def focus(self, title: str) -> bool:
        """Bring forward a window whose title matches this pattern. False if there is none."""
        if found := self._xdotool("search", "--onlyvisible", "--name", title).split():
            self._xdotool("windowfocus", "--sync", found[0])
        return bool(found)

    def press(self, keys: str) -> None:
        """Such as "ctrl+shift+p", "F5" or "Return"."""
        self._xdotool("key", keys)

    def type(self, text: str) -> None:
        self._xdotool("type", text)

    def _xdotool(self, *arguments: str) -> str:
        return subprocess.run(["xdotool", *arguments], capture_output=True, text=True).stdout


class WindowsKeyboard:
    """As X11Keyboard. It types ASCII only."""

    _NAMED = (("shift", 0x10), ("ctrl", 0x11), ("Return", 0x0D), ("F5", 0x74))
    _KEY_UP = 2

    def __init__(self) -> None:
        self._user = ctypes.WinDLL("user32")

    def focus(self, title: str) -> bool:
        window, text = 0, ctypes.create_unicode_buffer(500)
        while window := self._user.FindWindowExW(None, window, None, None):
            self._user.GetWindowTextW(window, text, len(text))
            if self._user.IsWindowVisible(window) and re.search(title, text.value):
                self._user.SetForegroundWindow(window)
                return True
        return False

    def press(self, keys: str) -> None:
        self._chord([dict(self._NAMED).get(key) or ord(key.upper()) for key in keys.split("+")])

    def type(self, text: str) -> None:
        for letter in text:
            code = self._user.VkKeyScanW(ord(letter))
            self._chord([dict(self._NAMED)["shift"]] * (code >> 8 & 1) + [code & 0xFF])

    def _chord(self, codes: list[int]) -> None:
        for code, flags in (*((each, 0) for each in codes), *((each, self._KEY_UP) for each in reversed(codes))):
            self._user.keybd_event(code, self._user.MapVirtualKeyW(code, 0), flags, None)
            time.sleep(0.01)
