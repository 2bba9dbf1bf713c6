"""Pages as PowerPoint slides, of shapes and text that can be edited."""
