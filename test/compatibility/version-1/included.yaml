version: 1
vars: { seen: "" }
