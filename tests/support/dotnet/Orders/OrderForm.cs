using System;
using System.Drawing;
using System.Linq;
using System.Windows.Forms;
using static Program;

/** An order, laid out as the designer would: fields in a table, on a tab page, between strips. */
class OrderForm : Form {
  readonly TextBox customer = new() { Name = "txtCustomer" };
  readonly MaskedTextBox phone = new("000-0000") { Name = "txtPhone", Text = "1112222" };
  readonly NumericUpDown quantity = new() { Name = "numQuantity", Maximum = 50, Value = 3 };
  readonly DateTimePicker due = new() { Name = "dtpDue", Format = DateTimePickerFormat.Short, Value = new DateTime(2030, 1, 2) };
  readonly ComboBox carrier = new() { Name = "cboCarrier", DropDownStyle = ComboBoxStyle.DropDownList, Items = { "Post", "Courier" } };
  readonly CheckedListBox extras = new() { Name = "lstExtras", Height = 56, Items = { "Wrap", "Card" } };
  readonly CheckBox rush = new() { Name = "chkRush", Text = "&Rush" };
  readonly RadioButton sea = new() { Name = "optSea", Text = "Sea" };
  readonly TextBox coupon = new() { Name = "txtCoupon", AccessibleName = "Coupon" };
  readonly DataGridView lines = new() { Name = "grdLines", AccessibleName = "Lines", Size = new Size(560, 130) };
  readonly ToolStripStatusLabel status = new("3 lines");

  public OrderForm() {
    var tabs = this.Put(10, 60, new TabControl { Name = "tabs", Size = new Size(700, 290), TabPages = { "General", "Notes" } });
    AddFields(tabs.TabPages[0]);
    tabs.TabPages[0].Put(560, 10, new Label { Text = "Draft" });
    tabs.TabPages[1].Put(10, 10, new TextBox());
    AddLines();
    this.Button(590, 360, "Save", Save).ContextMenuStrip = new ContextMenuStrip { Items = { Command("Save a copy") } };
    AddStrips();
    quantity.ValueChanged += (_, _) => Say($"quantity {quantity.Value}");
    extras.ItemCheck += (_, e) => Say($"{extras.Items[e.Index]} {e.NewValue}");
  }

  void AddFields(TabPage page) {
    var table = page.Put(0, 0, new TableLayoutPanel { ColumnCount = 2, Size = new Size(330, 250) });
    void Row(string label, Control field) {
      table.Controls.Add(new Label { Text = label, AutoSize = true, Anchor = AnchorStyles.Left });
      table.Controls.Add(field);
    }
    Row("&Customer:", customer);
    Row("Phone:", phone);
    Row("Quantity:", quantity);
    Row("Due:", due);
    Row("Carrier:", carrier);
    Row("Extras:", extras);
    var shipping = page.Put(350, 5, new GroupBox { Text = "Shipping", Size = new Size(200, 105) });
    shipping.Put(10, 20, new RadioButton { Text = "Air", Checked = true });
    shipping.Put(10, 46, sea);
    shipping.Put(10, 72, rush);
    page.Put(350, 120, new Label { Text = "Discounts", AutoSize = true });
    page.Put(350, 140, coupon);
    page.Put(350, 200, new Label { Text = "Overdue", Visible = false });
    var terms = page.Put(350, 175, new LinkLabel { Text = "Read the terms, or the prices", AutoSize = true });
    terms.Links.Add(9, 5, "terms");
    terms.Links.Add(23, 6, "prices");
    terms.LinkClicked += (_, e) => Say($"link {e.Link.LinkData}");
  }

  void AddLines() {
    lines.Columns.Add("item", "Item");
    lines.Columns.Add("note", "Note");
    lines.Columns.Add(new DataGridViewCheckBoxColumn { HeaderText = "Paid" });
    lines.Columns.Add(new DataGridViewComboBoxColumn { HeaderText = "Via", Items = { "Air", "Sea" } });
    lines.Rows.Add("Bolts", "M6; zinc", false, "Air");
    lines.Rows.Add("Nuts", "", true, "Air");
    lines.Rows.Add("Pins", "fixed", false, "Sea");
    lines[1, 2].ReadOnly = true;
    lines.CellValidating += (_, e) => e.Cancel = "refused".Equals(e.FormattedValue);
    lines.CellValueChanged += (_, e) => Say($"cell {e.RowIndex},{e.ColumnIndex} {lines[e.ColumnIndex, e.RowIndex].Value}");
    lines.RowStateChanged += (_, e) => { if (e.Row.Selected) Say($"row {e.Row.Index}"); };
    this.Put(10, 360, lines);
  }

  static ToolStripMenuItem Command(string text) =>
    new(text, null, (_, _) => Say($"command {text}"));

  void AddStrips() {
    var recent = new ToolStripMenuItem("Recent");
    recent.DropDownOpening += (_, _) => { if (!recent.HasDropDownItems) recent.DropDownItems.Add(Command("May")); };
    var menu = new MenuStrip {
      Items = {
        new ToolStripMenuItem("&File", null,
          Command("New"),
          new ToolStripSeparator(),
          new ToolStripMenuItem("Export", null, Command("CSV")),
          new ToolStripMenuItem("&Print...") { Enabled = false },
          new ToolStripMenuItem("Secret") { Visible = false }),
        recent,
      },
    };
    var bold = new ToolStripButton("Bold") { CheckOnClick = true };
    bold.CheckedChanged += (_, _) => Say($"bold {bold.Checked}");
    var zoom = new ToolStripComboBox { AccessibleName = "Zoom", DropDownStyle = ComboBoxStyle.DropDownList, Items = { "50%", "100%" } };
    zoom.SelectedIndexChanged += (_, _) => Say($"zoom {zoom.Text}");
    var find = new ToolStripTextBox();
    find.TextChanged += (_, _) => Say($"find {find.Text}");
    var send = new ToolStripSplitButton("Send", null, Command("Send later"));
    send.ButtonClick += (_, _) => Say("command Send");
    var tools = new ToolStrip {
      Items = {
        new ToolStripButton("Refresh", null, (_, _) => { CollectGarbage(); Say("command Refresh"); }),
        bold, zoom, new ToolStripLabel("Find:"), find,
        new ToolStripDropDownButton("More", null, Command("Archive")), send,
      },
    };
    var bar = new StatusStrip { Items = { status, new ToolStripProgressBar { Value = 40 }, new ToolStripStatusLabel("Online") } };
    Controls.AddRange(new Control[] { tools, menu, bar });
    MainMenuStrip = menu;
  }

  static void CollectGarbage() {
    GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    GC.WaitForPendingFinalizers();
  }

  void Save() {
    var rows = lines.Rows.Cast<DataGridViewRow>().Where(row => !row.IsNewRow)
      .Select(row => string.Join(",", row.Cells.Cast<DataGridViewCell>().Select(cell => cell.Value)));
    Say(string.Join("|", "saved", customer.Text, phone.Text, quantity.Value, $"{due.Value:yyyy-MM-dd}", carrier.Text,
      string.Join(",", extras.CheckedItems.Cast<string>()), sea.Checked, rush.Checked, coupon.Text, string.Join("/", rows)));
    status.Text = $"Saved for {customer.Text}";
  }
}
