from pathlib import Path

home: Path
