"""Weighs slip on the plate against noise, weather and broken gauges."""
