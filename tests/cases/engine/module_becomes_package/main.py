# delete@2: ports.py
import io

from ports import Sink

sink: Sink = io.StringIO()  # want@2: assignment
