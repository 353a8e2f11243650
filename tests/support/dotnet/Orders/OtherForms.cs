using System;
using System.ComponentModel;
using System.Diagnostics;
using System.Drawing;
using System.Windows.Forms;
using static Program;

/** A grid that scrolls both ways, and a list view that has never had the focus. */
class LongLists : Form {
  public LongLists() {
    this.Button(10, 10, "Done", () => Say("done"));
    var grid = this.Put(10, 50, new DataGridView {
      Name = "grid", Size = new Size(330, 300), AllowUserToAddRows = false, RowHeadersVisible = false,
      SelectionMode = DataGridViewSelectionMode.FullRowSelect,
    });
    foreach (var heading in new[] { "A", "B", "C", "D" }) grid.Columns.Add(heading, heading);
    grid.Columns[2].Width = 200;
    var list = this.Put(350, 50, new ListView { Name = "list", View = View.Details, Size = new Size(300, 150), Columns = { { "Item", 200 } } });
    var rows = int.Parse(Environment.GetCommandLineArgs()[2]);
    for (var row = 0; row < rows; row++) {
      grid.Rows.Add($"a{row}", $"b{row}", $"c{row}", $"d{row}");
      list.Items.Add($"i{row}");
    }
    grid.CellClick += (_, e) => Say($"click {e.RowIndex},{e.ColumnIndex}");
    list.ItemSelectionChanged += (_, e) => { if (e.IsSelected) Say($"selected {e.Item.Text}"); };
  }
}

class Pickers : Form {
  public Pickers() {
    void Picker(int line, string label, string format, DateTimePicker picker) {
      picker.Format = DateTimePickerFormat.Custom;
      picker.CustomFormat = format;
      picker.Value = new DateTime(2030, 1, 2, 9, 15, 0);
      picker.ValueChanged += (_, _) => Say($"{label} {(picker.Checked ? picker.Value.ToString("s") : "none")}");
      this.Field(line, label, picker);
    }
    Picker(0, "Due", "MM/dd/yyyy", new() { MinDate = new DateTime(2020, 1, 1), MaxDate = new DateTime(2039, 12, 31) });
    Picker(1, "Start", "HH:mm", new() { ShowUpDown = true });
    Picker(2, "Alarm", "d MMM yyyy HH:mm:ss", new());
    Picker(3, "Paid", "yyyy-MM-dd", new() { ShowCheckBox = true });
    var price = this.Field(4, "Price", new NumericUpDown { DecimalPlaces = 2, ThousandsSeparator = true, Maximum = 9999 });
    price.ValueChanged += (_, _) => Say($"Price {price.Value}");
    var floor = this.Field(5, "Floor", new NumericUpDown { ReadOnly = true });
    floor.ValueChanged += (_, _) => Say($"Floor {floor.Value}");
    var calendar = this.Field(6, "Holiday", new MonthCalendar());
    calendar.SetDate(new DateTime(2030, 1, 2));
    calendar.DateSelected += (_, e) => Say($"Holiday {e.Start:yyyy-MM-dd}");
  }
}

class Properties : Form {
  class Settings {
    [Category("Network")] public string Host { get; set; } = "alpha";
    [Category("Network")] public bool Secure { get; set; }
    [Category("Network"), PasswordPropertyText(true)] public string Key { get; set; } = "sesame";
    [Category("Window")] public Size Size { get; set; } = new(3, 4);
    [Category("Window")] public int Version => 7;
  }

  public Properties() {
    var grid = this.Put(10, 10, new PropertyGrid { SelectedObject = new Settings(), Size = new Size(400, 400) });
    grid.PropertyValueChanged += (_, e) => Say($"{e.ChangedItem.Label} {e.ChangedItem.Value}");
  }
}

class Documents : Form {
  public Documents() {
    IsMdiContainer = true;
    Load += (_, _) => {
      foreach (var title in new[] { "First", "Second" }) {
        var child = new Form { Text = title, MdiParent = this, Size = new Size(300, 200) };
        child.Button(60, 60, "Post", () => Say($"post {title} in {ActiveMdiChild.Text}"));
        child.FormClosed += (_, _) => Say($"closed {title}");
        child.Show();
      }
    };
  }
}

/** Controls of the program's own classes. */
class Derived : Form {
  class Card : Panel { }
  class PostCode : MaskedTextBox { }
  class Plain : TextBox { }
  class Ledger : DataGridView { }
  class Help : LinkLabel { }

  /** It draws its stars itself, and describes them. */
  class Rating : Control {
    class Star(Stars group, int number) : AccessibleObject {
      public override string Name => $"{number} stars";
      public override AccessibleRole Role => AccessibleRole.PushButton;
      public override AccessibleObject Parent => group;
      public override Rectangle Bounds => group.Bounds with { X = group.Bounds.X + 30 * (number - 1), Width = 30, Height = 30 };
    }
    class Stars(Rating rating) : AccessibleObject {
      Star[] stars;
      Star[] All => stars ??= new Star[] { new(this, 1), new(this, 2) };
      public override AccessibleRole Role => AccessibleRole.Grouping;
      public override AccessibleObject Parent => rating.AccessibilityObject;
      public override Rectangle Bounds => rating.RectangleToScreen(new Rectangle(0, 0, 60, 30));
      public override int GetChildCount() => All.Length;
      public override AccessibleObject GetChild(int index) => All[index];
      public override AccessibleObject HitTest(int x, int y) => Array.Find(All, star => star.Bounds.Contains(x, y));
    }
    class Root(Rating rating) : ControlAccessibleObject(rating) {
      readonly Stars group = new(rating);
      public override int GetChildCount() => 1;
      public override AccessibleObject GetChild(int index) => group;
      public override AccessibleObject HitTest(int x, int y) => group.HitTest(x, y);
    }
    protected override AccessibleObject CreateAccessibilityInstance() => new Root(this);
    protected override void OnMouseClick(MouseEventArgs e) => Say($"rated {e.X / 30 + 1}");
  }

  public Derived() {
    var code = this.Field(0, "Code", new PostCode { Mask = ">LL-00" });
    var plain = this.Field(1, "Plain", new Plain());
    this.Button(250, 10, "Save", () => Say($"saved {code.Text} {plain.Text}"));
    this.Put(10, 80, new Card { Size = new Size(100, 30) }).Put(0, 0, new Label { Text = "Hidden", Visible = false });
    this.Put(10, 120, new Help { Text = "Help" });
    this.Put(10, 150, new Rating { Name = "rating", Size = new Size(60, 30) });
    this.Put(100, 150, new Rating { Name = "empty", Size = Size.Empty });
    this.Put(10, 200, new Ledger { ColumnCount = 1, AllowUserToAddRows = false }).Columns[0].HeaderText = "Sum";
  }
}

/** It shows a form of a second process inside its own. */
class Host : Form {
  public Host() {
    Load += (_, _) => Process.Start(Environment.ProcessPath, new[] { typeof(Host).Assembly.Location, "Guest", $"{Handle}" });
  }
}

class Guest : Form {
  public Guest() {
    FormBorderStyle = FormBorderStyle.None;
    TopLevel = false;
    this.Put(10, 10, new TextBox { Name = "txtGuest" }).TextChanged += (box, _) => Say($"text {((TextBox)box).Text}");
    MouseDoubleClick += (_, _) => Say("double click");
    MouseWheel += (_, _) => Say("wheel");
  }

  protected override CreateParams CreateParams {
    get {
      var parameters = base.CreateParams;
      parameters.Parent = nint.Parse(Environment.GetCommandLineArgs()[2]);
      return parameters;
    }
  }
}

/** The same 13 controls as the benchmark's Win32 form. */
class SmallForm : Form {
  public SmallForm() {
    this.Field(0, "Name", new TextBox());
    this.Field(1, "Colour", new ComboBox { DropDownStyle = ComboBoxStyle.DropDownList, Items = { "Red", "Green", "Blue" } });
    this.Field(2, "Town", new TextBox { Text = "Oslo" });
    Control[] buttons = {
      new CheckBox { Text = "Bold" }, new CheckBox { Text = "Italic" }, new RadioButton { Text = "Left" }, new RadioButton { Text = "Right" },
      new Button { Text = "Apply" }, new Button { Text = "Cancel" }, new Button { Text = "Help" },
    };
    for (var at = 0; at < buttons.Length; at++) this.Put(10, 110 + 28 * at, buttons[at]);
  }
}
