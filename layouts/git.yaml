# A git repository: changes, branches and commits, each with its diff.
#   tui run git --var repo=PATH
version: 1
title: "${{ branch ?? 'git' }} {muted}${{ root ?? '' }}{/}"

vars:
  repo: .
  every: 2s

# What the commands share. A key that starts with x- is there to hold an anchor.
x-git: &git
  cwd: ${{ root }}
  env:
    GIT_OPTIONAL_LOCKS: "0" # Looking never holds up your own git.
    GIT_ALLOW_PROTOCOL: none # Not even a partial clone fetches.
    GIT_LITERAL_PATHSPECS: "1"
x-poll: &poll { <<: *git, every: "${{ vars.every }}" }

sources:
  # "absolute" takes a path from where tui was started, wherever this file is.
  root:
    command: [git, -C, "${{ vars.repo | absolute }}", rev-parse, --show-toplevel]
    every: once
  changes:
    <<: *poll
    command: git -c core.quotePath=true status --porcelain --branch --no-renames --untracked-files=all
    parse: regex
    pattern: ^(?<code>..) "?(?<name>.*?)"?$
  branch:
    data: ${{ changes[0].name }}
    jq: sub("\\.\\.\\.[^ ]+"; "")
  # A file's name is any bytes, and may not be text. So `path` is only shown, and commands take
  # `escaped`, which `printf %b` turns back into those bytes.
  files:
    data: ${{ changes }}
    pipeline:
      - where: ${{ row.code != '##' }}
      - compute:
          path: ${{ row.name | unescape }}
          staged: ${{ row.code | split('') | first }}
          unstaged: ${{ row.code | split('') | last }}
          state: >-
            ${{ (row.code | contains('U')) || row.code == 'AA' || row.code == 'DD' ? 'conflict'
              : row.staged == '?' ? 'new' : row.unstaged == ' ' ? 'staged' : row.staged != ' ' ? 'partly'
              : row.unstaged == 'D' ? 'deleted' : 'changed' }}
      # Git writes a byte as \351 and a quote as \", where printf wants \0351 and ".
      - jq: |
          map(.escaped = (.name | gsub("\\\\(?<next>.)";
            .next | if . == "\"" then . elif test("[0-3]") then "\\0" + . else "\\" + . end)))
  branches:
    <<: *poll
    command: |
      git branch --no-color --no-column --sort=-committerdate --sort=-HEAD \
        --format='%(HEAD)|%(objectname)|%(committerdate:unix)|%(upstream:track,nobracket)|%(refname:lstrip=2)'
    parse: regex
    pattern: ^(?<mark>.)\|(?<hash>\w+)\|(?<time>\d+)\|(?<track>.*?)\|(?<name>.*)
  # A source that binds a selection runs again as that moves, and waits while there is none.
  commits:
    <<: *git
    command: git log -300 --no-show-signature --format='%h %ct %aN%x09%s' ${{ widgets.branches.selected.hash }} --
    every: once
    parse: regex
    pattern: ^(?<hash>\w+) (?<time>\d+) (?<author>.*?)\t(?<subject>.*)
  commit:
    <<: *git
    command: git -c core.quotePath=false show --no-color --no-ext-diff --stat --patch ${{ widgets.commits.selected.hash }} -- 2>&1 | head -n 3000
    every: once
  diff:
    <<: *poll
    command: |
      file=$(printf %b/ ${{ widgets.files.selected.escaped }}) # The slash protects a final newline.
      changes() { git -c core.quotePath=false diff --no-color --no-ext-diff "$@" "${file%/}" 2>&1 | head -n 3000; }
      case ${{ widgets.files.selected.state }} in
        new) changes --no-index -- /dev/null ;;
        *) changes --cached --; changes -- ;;
      esac

x-diff: &diff { type: code, size: 3fr, language: diff, line-numbers: false }

templates:
  # Shows its children, or else why there is no repository to show.
  page:
    params: [type, children]
    layout:
      type: column
      children:
        - type: text
          title: git
          when: ${{ status.root.error }}
          padding: [1, 2]
          data: |
            ${{ (status.root.error | contains('no such program'))
              ? 'Git is not installed, or not on your PATH. Get it from https://git-scm.com, then name a repository:'
              : 'There is no repository to show. Start tui inside one, or name one:' }}

              {primary}tui run git --var repo=PATH{/}

            {muted}${{ status.root.error }}{/}
        - type: ${{ params.type }}
          when: ${{ !status.root.error }}
          children: ${{ params.children }}

pages:
  - title: Changes
    layout:
      template: page
      with:
        type: row
        children:
          - type: column
            size: 2fr
            children:
              - type: table
                id: files
                title: Changes {muted}${{ files | length }}{/}
                placeholder: No changes
                data: ${{ files }}
                row-key: escaped
                header: false
                columns:
                  - key: state
                    style: "${{ row.state == 'staged' ? 'success' : row.state == 'conflict' ? 'error' : 'warning' }}"
                  - { key: path, size: 1fr }
                on-select:
                  label: Edit
                  exec: file=$(printf %b/ ${{ row.escaped }}); ${VISUAL:-${EDITOR:-vi}} "./${file%/}"
                  cwd: ${{ root }}
                keys:
                  space:
                    - <<: *git
                      label: Stage
                      run: file=$(printf %b/ ${{ row.escaped }}); git add -- "${file%/}"
                    - refresh: changes
                  u:
                    - <<: *git
                      label: Unstage
                      run: file=$(printf %b/ ${{ row.escaped }}); git reset -q -- "${file%/}"
                    - refresh: changes
                  C:
                    - { label: Commit, exec: git commit, cwd: "${{ root }}" }
                    - refresh: true
              - type: text
                title: Latest commits
                wrap: false
                source:
                  <<: *poll
                  command: git log -50 --no-show-signature --color --format='%C(dim)%h%Creset %s' --ignore-missing HEAD --
                  parse: text
                  jq: if . == "" then "No commits yet." end
          - { <<: *diff, when: "${{ widgets.files.selected }}", title: "${{ widgets.files.selected.path }}", source: diff }
          - type: text
            title: Diff
            size: 3fr
            when: ${{ !widgets.files.selected }}
            padding: [1, 2]
            data: "${{ files.length == 0 ? 'Nothing to commit.' : '' }}"

  - title: History
    layout:
      template: page
      with:
        type: column
        children:
          - type: row
            size: 2fr
            children:
              - type: table
                id: branches
                title: Branches
                size: 30%
                min-size: 28
                source: branches
                row-key: name
                header: false
                columns:
                  - { key: name, size: 1fr, style: "${{ row.mark == '*' ? 'bold,success' : '' }}" }
                  - { key: track, style: warning }
                  - { value: "${{ row.time | ago }}", style: muted, align: right, when: &wide "${{ screen.width >= 120 }}" }
                on-select:
                  - label: Switch
                    confirm: Switch to ${{ row.name }}?
                    run: git switch -- ${{ row.name }}
                    <<: *git
                  - refresh: true
              - type: table
                id: commits
                title: Commits {muted}${{ widgets.branches.selected.name }}{/}
                data: ${{ commits ?? [] }}
                row-key: hash
                header: false
                columns:
                  - { key: hash, style: warning, align: left }
                  - { key: subject, size: 1fr }
                  - { key: author, style: muted, when: *wide }
                  - { value: "${{ row.time | ago }}", style: muted, align: right }
                keys:
                  c: { label: Copy hash, copy: "${{ row.hash }}" }
          - <<: *diff
            title: Commit {muted}${{ widgets.commits.selected.hash }}{/}
            when: ${{ widgets.commits.selected }}
            source: commit
          - { type: text, title: Commit, size: 3fr, padding: [1, 2], when: "${{ branches.length == 0 }}", data: No commits yet. }
