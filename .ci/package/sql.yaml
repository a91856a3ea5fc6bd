vars: { folder: /nonexistent }
sources:
  sqlite: { sql: ":memory:", query: "select 'sqlite gave ' || (40 + 2) as it" }
  postgres: { sql: "postgres://?port=5432&host=${{ vars.folder }}", query: select 1 }
  mysql: { sql: "mysql://?socket=${{ vars.folder }}/mysql.sock", query: select 1 }
