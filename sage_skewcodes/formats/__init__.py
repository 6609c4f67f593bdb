"""Reading and writing polynomials, rings and tables of codes."""
