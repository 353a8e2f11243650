// A WPF program with one window for each scene.
//
//   WpfShop SCENE [COUNT]
//
// It prints a line for everything that a user has done to it.
using System;
using System.IO;
using System.Windows;
using System.Windows.Controls;
using System.Windows.Markup;

static partial class WpfShop {
  static Window window;
  static int count;

  static readonly StreamWriter output = new(Console.OpenStandardOutput()) { AutoFlush = true };

  static void Say(object what) => output.WriteLine(what);

  static T Find<T>(string name) => (T)((FrameworkElement)window.Content).FindName(name);

  static void Show(string xaml) {
    var page = (FrameworkElement)XamlReader.Parse(
      "<StackPanel xmlns='http://schemas.microsoft.com/winfx/2006/xaml/presentation'>" + xaml + "</StackPanel>");
    page.AddHandler(Button.ClickEvent, new RoutedEventHandler((_, e) => {
      if (e.OriginalSource is Button { Content: string text } button) Say($"clicked {text} {button.Tag}".Trim());
    }));
    window.Content = page;
  }

  [STAThread]
  static void Main(string[] args) {
    var application = new Application();
    count = args.Length > 1 ? int.Parse(args[1]) : 1000;
    window = new Window { Title = "Shop", Width = 560, Height = 640, Left = 10, Top = 10 };
    window.ContentRendered += (_, _) => Say("drawn");
    typeof(WpfShop).GetMethod(args[0]).Invoke(null, null);
    application.Run(window);
  }
}
