# 80x8
theme: dark
layout:
  type: textarea
  id: note
  title: Release note, ${{ widgets.note.value | length }} characters
  placeholder: What changed?
  required: true
  value: |-
    Retry uploads that time out

    A slow mirror no longer fails the whole release: each file is tried three times, with a longer wait before each try.
  on-submit:
    - run: printf '%s\n' ${{ value }} >> NOTES.txt
    - set: { widgets.note: "" }
