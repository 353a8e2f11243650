// Shows a window of the toolkit that its argument names, and says when it is drawn.
// Any other argument is a file to write, which a service can do too.
using System;
using Forms = System.Windows.Forms;
using Wpf = System.Windows;

static class Starter {
  [STAThread]
  static void Main(string[] args) {
    if (args[0] == "WinForms") ShowForm();
    else if (args[0] == "WPF") ShowCalendar();
    else System.IO.File.WriteAllText(args[0], "started");
  }

  static void ShowForm() {
    var form = new Forms.Form { Text = "Started" };
    form.Shown += (_, _) => Console.WriteLine("drawn");
    Forms.Application.Run(form);
  }

  static void ShowCalendar() {
    var panel = new Wpf.Controls.StackPanel();
    panel.Children.Add(new Wpf.Controls.DatePicker());
    panel.Children.Add(new Wpf.Controls.Calendar());
    // No font has this character.
    panel.Children.Add(new Wpf.Controls.TextBlock { Text = "\U000F0000" });
    var window = new Wpf.Window { Title = "Started", Content = panel };
    window.ContentRendered += (_, _) => Console.WriteLine("drawn");
    new Wpf.Application().Run(window);
  }
}
