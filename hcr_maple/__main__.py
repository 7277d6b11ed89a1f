"""`python -m hcr_maple` is the `hcr-maple` command."""

from hcr_maple.cli.main import main

if __name__ == "__main__":
    main()
