"""From what people type, save and receive to core values. A reader refuses what it cannot be sure of."""
