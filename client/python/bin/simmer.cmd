@echo simmer: error: Windows is not supported; simmer runs on Linux, on macOS and under WSL 1>&2
@exit /b 2
