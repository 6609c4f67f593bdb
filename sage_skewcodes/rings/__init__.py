"""Chain rings, their automorphisms, skew polynomial rings and linear algebra over them."""
