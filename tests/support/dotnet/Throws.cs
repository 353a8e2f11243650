// A form whose buttons throw an exception that nothing handles.
using System;
using System.Threading;
using System.Windows.Forms;

static class Throws {
  static void Save() => throw new InvalidOperationException("No order is open");

  [STAThread]
  static void Main() {
    var form = new Form { Text = "Throws" };
    var save = new Button { Text = "Save" };
    var sync = new Button { Text = "Sync", Top = 40 };
    // WinForms shows a dialog for the first, and the second ends the program.
    save.Click += (_, _) => Save();
    sync.Click += (_, _) => new Thread(Save).Start();
    form.Controls.AddRange([save, sync]);
    Application.Run(form);
  }
}
