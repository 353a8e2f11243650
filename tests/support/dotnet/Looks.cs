// A window with a text box, a button that lights up under the pointer, and a
// counter that runs while the text is "run". Its argument names the toolkit.
using System;
using Forms = System.Windows.Forms;
using Wpf = System.Windows;

static class Looks {
  [STAThread]
  static void Main(string[] args) {
    if (args[0] == "WinForms") ShowForm();
    else ShowWindow();
  }

  static void ShowForm() {
    var field = new Forms.TextBox { Name = "field", Left = 10, Top = 10, Width = 200 };
    var button = new Forms.Button { Text = "Hot", Left = 10, Top = 40, FlatStyle = Forms.FlatStyle.Flat };
    button.FlatAppearance.MouseOverBackColor = System.Drawing.Color.Orange;
    var counter = new Forms.Label { Text = "Count 0", Left = 10, Top = 75 };
    var timer = new Forms.Timer { Interval = 15, Enabled = true };
    var count = 0;
    timer.Tick += (_, _) => { if (field.Text == "run") counter.Text = $"Count {++count}"; };
    var form = new Forms.Form { Text = "Looks", Width = 260, Height = 150 };
    form.Controls.AddRange(new Forms.Control[] { field, button, counter });
    Forms.Application.EnableVisualStyles();
    Forms.Application.Run(form);
  }

  static void ShowWindow() {
    var field = new Wpf.Controls.TextBox { Name = "field" };
    var button = new Wpf.Controls.Button { Content = "Hot", Height = 50 };
    button.MouseEnter += (_, _) => button.Background = Wpf.Media.Brushes.Orange;
    button.MouseLeave += (_, _) => button.ClearValue(Wpf.Controls.Control.BackgroundProperty);
    var counter = new Wpf.Controls.TextBlock { Text = "Count 0" };
    var timer = new Wpf.Threading.DispatcherTimer { Interval = TimeSpan.FromMilliseconds(15), IsEnabled = true };
    var count = 0;
    timer.Tick += (_, _) => { if (field.Text == "run") counter.Text = $"Count {++count}"; };
    var panel = new Wpf.Controls.StackPanel { Margin = new Wpf.Thickness(10) };
    panel.Children.Add(field);
    panel.Children.Add(button);
    panel.Children.Add(counter);
    var window = new Wpf.Window { Title = "Looks", Content = panel, Width = 260, Height = 150 };
    window.Loaded += (_, _) => field.Focus();
    new Wpf.Application().Run(window);
  }
}
