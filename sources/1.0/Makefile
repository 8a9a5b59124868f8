# As in a kernel tree, these lines name the release.
VERSION = 1
PATCHLEVEL = 0
