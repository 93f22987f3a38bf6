<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-wll-quote">
    <comment>WLL quote</comment>
    <sub-class-of type="application/json"/>
    <icon name="wll-desktop"/>
    <glob pattern="*.wll"/>
  </mime-type>
</mime-info>
