theme: dark
layout:
  type: pie
  title: Requests by route
  padding: [0, 1]
  unit: /s
  data: { /search: 412, /cart: 236, /login: 148, /pay: 71, /help: 9, /about: 4 }
