"""Members under axial load by the NDS: column stability, and axial load with bending."""
