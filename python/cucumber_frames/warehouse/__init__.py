"""Runs SQL in the warehouse of a dbt target. The other end is src/engines/warehouse/."""
