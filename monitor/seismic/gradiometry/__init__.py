"""Seismic wave gradiometry, with weights optimised for the array (Shiina et al.)."""
