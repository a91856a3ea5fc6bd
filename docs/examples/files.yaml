theme: dark
layout:
  type: row
  children:
    - type: files
      id: picker
      title: Project
      data: project
      depth: 2
    - type: tree
      title: Selected
      data:
        name: ${{ widgets.picker.selected.name }}
        folder: ${{ widgets.picker.selected.folder }}
        size: ${{ widgets.picker.selected.size }}
