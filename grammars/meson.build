bundled = []
