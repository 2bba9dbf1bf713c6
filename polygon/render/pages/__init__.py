"""Panels and text set out on sheets, slides, screens and the frames of an animation."""
