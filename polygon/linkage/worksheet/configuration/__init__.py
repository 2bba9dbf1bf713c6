"""The configuration diagram: its steps, how each part looks, and its dimensions."""
