"""Proposals for the proof. A mistake here costs an answer, and never gives a wrong one."""
