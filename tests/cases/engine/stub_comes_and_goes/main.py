# The protocol of the stub has the name of the module's, and is another class.
# delete@3: ports.pyi
import io

from ports import Sink

sink: Sink = io.StringIO()  # want@2: assignment
