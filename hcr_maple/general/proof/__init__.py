"""What has to be trusted, together with the formulas' derivatives and their values in balls."""
