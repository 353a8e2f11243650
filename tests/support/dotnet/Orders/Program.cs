// A WinForms program. Its argument names the form to show, and it prints what happens to it.
using System;
using System.Drawing;
using System.Globalization;
using System.Windows.Forms;

static class Program {
  public static void Say(string line) => Console.WriteLine(line);

  public static T Put<T>(this Control parent, int x, int y, T control) where T : Control {
    control.Location = new Point(x, y);
    parent.Controls.Add(control);
    return control;
  }

  /** A field with a label on its left. */
  public static T Field<T>(this Control parent, int line, string label, T control) where T : Control {
    parent.Put(10, 14 + 32 * line, new Label { Text = label, AutoSize = true });
    return parent.Put(110, 10 + 32 * line, control);
  }

  public static Button Button(this Control parent, int x, int y, string text, Action action) {
    var button = parent.Put(x, y, new Button { Text = text, Name = "btn" + text, Width = 90, Height = 26 });
    button.Click += (_, _) => action();
    return button;
  }

  [STAThread]
  static void Main(string[] args) {
    CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    Application.EnableVisualStyles();
    var form = (Form)Activator.CreateInstance(Type.GetType(args[0]));
    form.Text = form.Name = args[0];
    form.ClientSize = new Size(720, 560);
    form.Shown += (_, _) => Say("ready");
    Application.Run(form);
  }
}
