"""The one document model, and its writers for Markdown, HTML and Word."""
