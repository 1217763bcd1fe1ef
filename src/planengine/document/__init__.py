"""The one document model, and its writers for Markdown and HTML."""
