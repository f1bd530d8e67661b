"""The joint as the spec describes it: its members, its fastener and its loads."""
