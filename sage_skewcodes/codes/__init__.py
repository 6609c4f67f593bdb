"""Block codes, convolutional codes, their encoders, channels and Gray maps."""
