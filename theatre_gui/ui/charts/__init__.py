"""Pictures of beds and sessions, shared by the pages and the report."""
