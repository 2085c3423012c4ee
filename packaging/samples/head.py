"""Writes head.sofa: six clicks a side, with a variable of each type of number and both kinds of text."""
import h5py
import numpy as np

places = np.array([[0, 0, 1], [90, 0, 1], [180, 0, 1], [-90, 0, 1], [0, 90, 1], [0, -90, 1]])
left = np.sin(np.radians(places[:, 0]))
responses = np.zeros((6, 2, 16))
responses[:, :, 2] = np.stack([0.6 + 0.3 * left, 0.6 - 0.3 * left], 1)
with h5py.File("head.sofa", "w", libver="v108") as file:
    file.attrs["SOFAConventions"] = np.bytes_("SimpleFreeFieldHRIR")
    file.create_dataset("Data.IR", data=responses, chunks=(2, 2, 16), compression="gzip", shuffle=True)
    file["Data.SamplingRate"] = np.array([48000], "u2")
    file["Data.Delay"] = np.array([[1, 1]], "f4")
    file["SourcePosition"] = places.astype("i2")
    file["SourcePosition"].attrs["Type"] = "spherical"
    file["ListenerView"] = np.array([[1, 0, 0]], "i4")
    file["ListenerUp"] = np.array([[0, 0, 1]], "i8")
