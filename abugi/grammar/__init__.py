"""What analyses add up to: signatures and word classes."""
