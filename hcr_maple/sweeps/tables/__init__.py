"""Users' tables, from text, a workbook or Python, as a header and a stream of records."""
