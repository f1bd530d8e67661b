"""The kinds of fastener. Each one declares its keys and answers for its own lengths, holes and values."""
