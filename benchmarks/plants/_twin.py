"""What the TESPy twins of the benchmark plants share."""

import logging


class Twin:
    """A quiet TESPy network in SI units."""

    def __init__(self):
        from tespy.networks import Network
        from tespy.tools.logger import get_logger

        get_logger().setLevel(logging.CRITICAL + 1)
        self.network = Network(iterinfo=False)

    def join(self, a, outlet_number, b, inlet_number, **given):
        """Connect an outlet of `a` to an inlet of `b`, and return the connection."""
        from tespy.connections import Connection

        connection = Connection(a, f"out{outlet_number}", b, f"in{inlet_number}")
        connection.set_attr(**given)
        self.network.add_conns(connection)
        return connection

    def solve(self):
        """Solve in design mode, and fail if TESPy does not converge."""
        self.network.solve("design")
        self.network.assert_convergence()
