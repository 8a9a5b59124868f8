<chapter id="overview">
  <title>Controllers and lamps</title>

  <para>Each controller is a character device, from
  <filename>/dev/lantern0</filename> up, and drives one or more lamps. An
  application opens the device and does everything else with ioctls.</para>

  <figure id="controller">
    <title>One controller with three lamps</title>
    <mediaobject>
      <imageobject><imagedata fileref="controller.svg" format="SVG"/></imageobject>
      <textobject>
        <phrase>An application talks to a controller, which drives three lamps</phrase>
      </textobject>
    </mediaobject>
  </figure>

  <simplesect id="first-light">
    <title>A first light</title>
    <para>This program turns the first lamp into a warm reading light.
    See <xref linkend="lantern-ioc-g-light"/> for the fields.</para>
    <programlisting>
struct lantern_light light = {
        .lamp = 0,
        .mode = LANTERN_MODE_WHITE,
        .level = 450,
        .color.kelvin = 2700,
};
int fd = open("/dev/lantern0", O_RDWR);

if (fd &lt; 0 || ioctl(fd, LANTERN_IOC_S_LIGHT, &amp;light) &lt; 0)
        err(1, "cannot light the lamp");
printf("Reading light: %u lumens\n", light.level);
    </programlisting>
    <note>
      <para>Set every <structfield>reserved</structfield> field to zero. Later
      releases take their new fields from there, and read zero as the old
      behavior.</para>
    </note>
  </simplesect>

  <simplesect id="wire">
    <title>On the wire</title>
    <para>A controller sends each change to its lamps as a frame of four
    bytes. Applications never see these frames, but a logic analyzer
    does.</para>
    <table id="frames">
      <title>The frame of each mode</title>
      <tgroup cols="5">
        <colspec colnum="3" colname="byte1"/>
        <colspec colname="byte2"/>
        <colspec colname="byte3"/>
        <thead>
          <row>
            <entry>Mode</entry>
            <entry>Byte 0</entry>
            <entry>Byte 1</entry>
            <entry>Byte 2</entry>
            <entry>Byte 3</entry>
          </row>
        </thead>
        <tbody>
          <row>
            <entry>Off</entry>
            <entry morerows="2">Lamp and mode</entry>
            <entry namest="byte1" nameend="byte3">Zero</entry>
          </row>
          <row>
            <entry>White</entry>
            <entry>Level</entry>
            <entry namest="byte2" nameend="byte3">Temperature, high byte first</entry>
          </row>
          <row>
            <entry>RGB</entry>
            <entry>Red</entry>
            <entry>Green</entry>
            <entry>Blue</entry>
          </row>
        </tbody>
      </tgroup>
    </table>
  </simplesect>
</chapter>
