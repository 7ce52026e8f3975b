"""Failures of Windows and of shared drives, made on any system."""

import errno
import os


def windows_error(code):
    error = PermissionError(errno.EACCES, "in use") if code in (5, 32) else OSError(errno.EINVAL, f"error {code}")
    error.winerror = code
    return error


def number_every_file_0(monkeypatch):
    def stat(*arguments, real=os.stat, **options):
        mode, _inode, *others = real(*arguments, **options)
        return os.stat_result((mode, 0, *others))

    monkeypatch.setattr(os, "stat", stat)
