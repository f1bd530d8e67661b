"""HTML to pages, and pages to one PDF/A."""
