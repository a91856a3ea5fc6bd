# PostgreSQL: sessions, who blocks whom, transaction and cache rates, and table sizes.
#   tui run postgres --var url=postgres://USER@HOST/DATABASE
version: 1
title: postgres {muted}${{ server[0].name ?? '' }}{/}

vars:
  url: postgres:// # Empty parts come from PGHOST, PGUSER and the like, as for psql.
  idle: false
  every: 2s

x-database: &database { sql: "${{ vars.url }}", every: "${{ vars.every }}" }
x-age: &age "${{ value | duration }}"
x-count: &count "${{ value | si }}"
x-share: &share "${{ value | percent(0) }}"

sources:
  server:
    <<: *database
    query: |
      select split_part(current_setting('server_version'), ' ', 1) || ', db ' || current_database()
          || case when pg_is_in_recovery() then ', standby' else '' end as name,
        current_setting('max_connections')::int as slots,
        count(*) as sessions,
        count(*) filter (where state = 'active' and pid <> pg_backend_pid()) as active,
        count(*) filter (where state like 'idle in%') as open,
        count(*) filter (where state is null) as hidden,
        (select count(distinct pid) from pg_locks where not granted) as blocked
      from pg_stat_activity
      where datname is not null and usename is not null
  rates:
    <<: *database
    query: |
      select sum(xact_commit) as commits, sum(xact_rollback) as rollbacks,
        sum(blks_hit) as hits, sum(blks_read) as misses, sum(tup_fetched) as fetched,
        sum(tup_inserted + tup_updated + tup_deleted) as written
      from pg_stat_database
    pipeline:
      - rate
      - compute:
          cached: "${{ row.hits + row.misses > 0 ? 100 * row.hits / (row.hits + row.misses) : null }}"
  sessions:
    <<: *database
    query: |
      with waiting as (select pid from pg_locks where not granted)
      select pid, 'pid ' || pid as name, backend_start, datname, coalesce(usename, backend_type) as usename, application_name,
        coalesce(host(client_addr), 'local') as client,
        case when pid in (table waiting) then 'blocked'
          when state = 'idle in transaction' then 'in txn'
          when state = 'idle in transaction (aborted)' then 'aborted'
          else coalesce(state, 'hidden') end as state,
        case when pid in (table waiting) then array_to_string(pg_blocking_pids(pid), ' ')
          when state = 'active' then wait_event end as waits,
        clock_timestamp() - state_change as age,
        clock_timestamp() - xact_start as transaction,
        query, regexp_replace(query, '\s+', ' ', 'g') as line
      from pg_stat_activity
      where datname is not null and pid <> pg_backend_pid()
        and (${{ vars.idle }} or state is distinct from 'idle' and application_name <> 'tui')
      order by state = 'idle', state_change
  # Each session that blocks others, with those that wait for it beneath. One that waits for several is under the first.
  # A subquery for each row, in place of these joins, has an estimated cost that sets off seconds of JIT compilation.
  locks:
    <<: *database
    query: |
      with recursive waits as (
        select pid, (select min(each) from unnest(pg_blocking_pids(pid)) each) as blocker
        from (select distinct pid from pg_locks where not granted and pid is not null) waiting
      ), tree as (
        select distinct blocker as pid, array[blocker] as path from waits
        where blocker not in (select pid from waits where blocker is not null)
        union all
        select waits.pid, path || waits.pid from waits join tree on waits.blocker = tree.pid
      ), blocking as (
        select unnest(path) as pid, count(*) - 1 as blocks from tree group by 1
      ), wanted as (
        select pid, min(relation::regclass::text) as relation,
          min(case when locktype in ('tuple', 'transactionid') then 'row' else replace(mode, 'Lock', '') end)
            filter (where not granted) as mode
        from pg_locks where not granted or locktype = 'tuple' group by pid
      )
      select pid, 'pid ' || pid as name, backend_start, usename, query, regexp_replace(query, '\s+', ' ', 'g') as line,
        repeat(' ', 2 * least(cardinality(path), 6) - 4) || case when cardinality(path) > 1 then '└ ' else '' end || pid as session,
        case when cardinality(path) > 1 then 'blocked' when state like 'idle in%' then 'in txn' else coalesce(state, 'hidden') end as state,
        clock_timestamp() - state_change as age,
        clock_timestamp() - xact_start as transaction,
        blocks, mode, relation
      from tree join blocking using (pid) left join wanted using (pid) left join pg_stat_activity using (pid)
      order by path
  # Sizes are estimated for a table that is locked, since measuring it would wait for the lock.
  tables:
    <<: *database
    every: 5s
    query: |
      with locked as (select relation from pg_locks where mode = 'AccessExclusiveLock' and relation is not null)
      select schemaname || '.' || s.relname as name,
        case when relid in (table locked) then relpages * current_setting('block_size')::bigint
          else pg_total_relation_size(relid) end as size,
        case when relid not in (table locked) then pg_indexes_size(relid) end as indexes,
        n_live_tup as rows,
        100 * n_dead_tup / nullif(n_live_tup + n_dead_tup, 0)::float8 as dead,
        100 * idx_scan / nullif(seq_scan + idx_scan, 0)::float8 as indexed,
        n_tup_ins + n_tup_upd + n_tup_del as writes,
        greatest(last_vacuum, last_autovacuum) as vacuumed
      from pg_stat_user_tables s join pg_class on pg_class.oid = relid
      order by relpages desc limit 500
    pipeline:
      - rate: { fields: [writes], by: [name] }

templates:
  # Shows its children under a summary, or else the reason that the server cannot be read.
  page:
    params: [children]
    layout:
      type: column
      children:
        - type: text
          title: postgres
          when: ${{ status.server.error }}
          size: "${{ server ? 'auto' : '1fr' }}"
          padding: [1, 2]
          data: |
            PostgreSQL cannot be read. Set PGHOST, PGUSER and the like as for psql, or name it:

              {primary}tui run postgres --var url=postgres://USER@HOST/DATABASE{/}

            {muted}${{ status.server.error }}{/}
        - type: column
          when: ${{ server || !status.server.error }}
          children: ${{ params.children }}
  # A table of sessions, with the selected one's whole query and the keys that stop them.
  sessions:
    params: [id, title, placeholder, rows, marked, selected, columns]
    layout:
      type: column
      children:
        - type: table
          id: ${{ params.id }}
          title: ${{ params.title }}
          placeholder: ${{ params.placeholder }}
          data: ${{ params.rows }}
          columns: ${{ params.columns }}
          multiple: true
          keys:
            # A pid may be reused, so the time at which the session began is matched too.
            x:
              - label: Cancel
                confirm: "Cancel ${{ params.marked | length }} ${{ params.marked.length == 1 ? 'query' : 'queries' }}?"
                for-each: ${{ params.marked }}
                sql: ${{ vars.url }}
                query: select pg_cancel_backend(pid) from pg_stat_activity where pid = ${{ item.pid }} and backend_start = ${{ item.backend_start }}
              - refresh: [server, sessions, locks]
            X:
              - label: End session
                confirm: "End ${{ params.marked | length }} ${{ params.marked.length == 1 ? 'session' : 'sessions' }}? Open transactions roll back."
                for-each: ${{ params.marked }}
                sql: ${{ vars.url }}
                query: select pg_terminate_backend(pid) from pg_stat_activity where pid = ${{ item.pid }} and backend_start = ${{ item.backend_start }}
              - refresh: [server, sessions, locks]
            c: { label: Copy query, copy: "${{ row.query }}" }
        - type: code
          title: Query {muted}${{ params.selected.pid }}{/}
          when: ${{ params.selected }}
          size: "${{ screen.height >= 36 ? 8 : 4 }}"
          language: sql
          line-numbers: false
          data: ${{ params.selected.query ?? '' }}

pages:
  - title: Activity
    layout:
      template: page
      with:
        children:
          - type: row
            size: 30%
            max-size: 14
            children:
              - type: chart
                title: Transactions/s
                size: 3fr
                min: 0
                format: *count
                series:
                  - { label: commits, kind: area, data: "${{ rates[0].commits }}" }
                  - { label: rollbacks, color: error, data: "${{ rates[0].rollbacks }}" }
              - type: chart
                title: Rows/s
                size: 3fr
                when: ${{ screen.width >= 120 }}
                min: 0
                format: *count
                series:
                  - { label: fetched, color: secondary, data: "${{ rates[0].fetched }}" }
                  - { label: written, color: warning, data: "${{ rates[0].written }}" }
              - type: chart
                title: Cache hits
                size: 2fr
                color: success
                max: 100
                format: "${{ value | percent(1) }}"
                data: ${{ rates[0].cached }}
          - template: sessions
            keys:
              i: { label: "${{ vars.idle ? 'Hide idle' : 'Show idle' }}", set: { idle: "${{ !vars.idle }}" } }
            with:
              id: sessions
              title: >-
                Sessions {muted}${{ server[0].sessions }} of ${{ server[0].slots }}: ${{ server[0].active }} active,
                ${{ server[0].open }} in transaction, ${{ server[0].blocked }} blocked${{
                server[0].hidden > 0 ? '; others need pg_monitor' : '' }}{/}
              placeholder: Every session is idle
              rows: ${{ sessions }}
              marked: ${{ widgets.sessions.marked }}
              selected: ${{ widgets.sessions.selected }}
              columns:
                - { key: pid, title: PID, priority: 9 }
                - { key: datname, title: Database, style: muted, when: "${{ screen.width >= 120 }}" }
                - { key: usename, title: User, priority: 1 }
                - { key: application_name, title: Application, style: muted, when: "${{ screen.width >= 160 }}" }
                - { key: client, title: Client, style: muted, when: "${{ screen.width >= 160 }}" }
                - &state
                  key: state
                  title: State
                  size: 7
                  priority: 8
                  mappings:
                    active: { style: success }
                    blocked: { style: error }
                    aborted: { style: error }
                    in txn: { style: warning }
                    idle: { style: muted }
                - { key: waits, title: Waits for, size: 12, style: muted, priority: 2 }
                - &time { key: age, title: Time, size: 8, format: *age, thresholds: { 1: warning, 60: error }, priority: 8 }
                - &transaction { key: transaction, title: Txn time, size: 8, format: *age, when: "${{ screen.width >= 120 }}" }
                - &query { key: line, title: Query, size: 1fr, min-size: 20, priority: 9 }

  - title: Locks
    layout:
      template: page
      with:
        children:
          - template: sessions
            with:
              id: locks
              title: Who blocks whom {muted}${{ server[0].blocked }} blocked{/}
              placeholder: No session is waiting for a lock
              rows: ${{ locks }}
              marked: ${{ widgets.locks.marked }}
              selected: ${{ widgets.locks.selected }}
              columns:
                - { key: session, title: PID, align: left, priority: 9 }
                - { key: blocks, title: Blocks, priority: 2, mappings: { 0: { text: "" } } }
                - { key: usename, title: User, when: "${{ screen.width >= 120 }}" }
                - *state
                - { key: mode, title: Wants, priority: 1, when: "${{ screen.width >= 100 }}" }
                - { key: relation, title: On, style: muted, priority: 3 }
                - *time
                - *transaction
                - *query

  - title: Tables
    layout:
      template: page
      with:
        children:
          - type: table
            title: Tables {muted}${{ tables | sum('size') | bytes }}{/}
            placeholder: This database has no tables
            source: tables
            sort: -size
            columns:
              - { key: name, title: Table, size: 1fr, min-size: 20, priority: 9 }
              - { key: size, title: Size, kind: bar, unit: bytes, size: 25%, priority: 9 }
              - { key: indexes, title: Indexes, unit: bytes, priority: 2 }
              - { key: rows, title: Rows, format: *count, priority: 5 }
              - { key: dead, title: Dead, format: *share, thresholds: { 20: warning }, priority: 4 }
              - { key: writes, title: Writes/s, format: *count, priority: 3 }
              - { key: indexed, title: Index scans, format: *share, priority: 1 }
              - { key: vacuumed, title: Vacuumed, format: "${{ value | ago }}", style: muted }
