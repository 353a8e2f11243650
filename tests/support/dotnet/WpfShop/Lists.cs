global using Shop;
using System;
using System.Collections.Generic;
using System.Linq;
using System.Windows.Controls;
using System.Windows.Threading;

namespace Shop {
  public class Order {
    public string Customer { get; set; }
    public string Note { get; set; }
    public bool Paid { get; set; }
    public string Via { get; set; }
  }

  public class Branch : Order {
    public List<Branch> Parts { get; set; }
  }
}

static partial class WpfShop {
  static List<Order> Orders(int total) => Enumerable.Range(0, total)
    .Select(i => new Order { Customer = "C" + i, Note = i == 1 ? "" : "n" + i, Paid = i % 2 == 1, Via = "Van" })
    .ToList();

  static void Report(string name) {
    var list = Find<System.Windows.Controls.Primitives.Selector>(name);
    list.SelectionChanged += (_, e) => {
      if (e.OriginalSource == list) Say($"{name} {(list.SelectedItem as Order)?.Customer ?? list.SelectedItem}");
    };
  }

  public static void Grid() {
    Show(@"
      <Button Name='report' Content='Report'/>
      <DataGrid Name='orders' Height='200' AutoGenerateColumns='False'>
        <DataGrid.Columns>
          <DataGridTextColumn Header='Customer' Binding='{Binding Customer}'/>
          <DataGridTextColumn Header='Key' Binding='{Binding Customer}' Visibility='Collapsed'/>
          <DataGridCheckBoxColumn Header='Paid' Binding='{Binding Paid}' DisplayIndex='3'/>
          <DataGridTextColumn Header='Note' Binding='{Binding Note}' DisplayIndex='2'/>
          <DataGridComboBoxColumn Header='Via' SelectedItemBinding='{Binding Via}'/>
        </DataGrid.Columns>
      </DataGrid>");
    var (grid, orders) = (Find<DataGrid>("orders"), Orders(count));
    ((DataGridComboBoxColumn)grid.Columns[4]).ItemsSource = new[] { "Van", "Bike" };
    grid.ItemsSource = orders;
    Report("orders");
    Find<Button>("report").Click += (_, _) => {
      if (grid.SelectedItem is Order o) Say($"row {o.Customer}|{o.Note}|{o.Paid}|{o.Via}");
    };
  }

  public static void Lists() {
    Show(@"
      <ListBox Name='plain' Height='70'/>
      <ListBox Name='templated' Height='70'>
        <ListBox.ItemTemplate><DataTemplate><WrapPanel>
          <TextBlock Text='{Binding Customer}' Width='250'/><Button Content='Remove' Tag='{Binding Customer}'/>
        </WrapPanel></DataTemplate></ListBox.ItemTemplate>
      </ListBox>
      <ListView Name='view' Height='110'>
        <ListView.View><GridView>
          <GridViewColumn Header='Customer' DisplayMemberBinding='{Binding Customer}'/>
          <GridViewColumn Header='Note' DisplayMemberBinding='{Binding Note}'/>
        </GridView></ListView.View>
      </ListView>
      <DataGrid Name='custom' Height='110' AutoGenerateColumns='False' IsReadOnly='True'>
        <DataGrid.Columns>
          <DataGridTemplateColumn Header='Customer' Width='80'><DataGridTemplateColumn.CellTemplate>
            <DataTemplate><TextBlock Text='{Binding Customer}'/></DataTemplate>
          </DataGridTemplateColumn.CellTemplate></DataGridTemplateColumn>
          <DataGridTemplateColumn><DataGridTemplateColumn.CellTemplate>
            <DataTemplate><Button Content='Open' Tag='{Binding Customer}'/></DataTemplate>
          </DataGridTemplateColumn.CellTemplate></DataGridTemplateColumn>
        </DataGrid.Columns>
      </DataGrid>
      <DataGrid Name='wide' Height='90' ColumnWidth='900' EnableColumnVirtualization='True' IsReadOnly='True'/>
      <TreeView Name='tree' Height='90' VirtualizingPanel.IsVirtualizing='True'>
        <TreeView.ItemTemplate><HierarchicalDataTemplate ItemsSource='{Binding Parts}'>
          <TextBlock Text='{Binding Customer}'/>
        </HierarchicalDataTemplate></TreeView.ItemTemplate>
      </TreeView>");
    Find<ListBox>("plain").ItemsSource = Enumerable.Range(0, 10 * count).Select(i => "Item " + i).ToList();
    foreach (var name in new[] { "templated", "view", "custom", "wide" }) {
      Find<ItemsControl>(name).ItemsSource = Orders(count);
      Report(name);
    }
    Report("plain");
    var (tree, branches) = (Find<TreeView>("tree"), Orders(count).Select(o => new Branch { Customer = o.Customer }).ToList());
    branches[^2].Parts = [new Branch { Customer = "Bolt" }];
    tree.ItemsSource = branches;
    tree.SelectedItemChanged += (_, _) => Say("tree " + (tree.SelectedItem as Order)?.Customer);
  }

  // A list that gains an item at its top five times a second, up to a point.
  public static void Growing() {
    Show("<ListBox Name='list' Height='500'/>");
    var items = new System.Collections.ObjectModel.ObservableCollection<string>(
      Enumerable.Range(0, 10).Select(i => "Item " + i));
    Find<ListBox>("list").ItemsSource = items;
    Report("list");
    var added = 0;
    new DispatcherTimer(TimeSpan.FromMilliseconds(200), DispatcherPriority.Normal, (_, _) => {
      if (items.Count < 20) items.Insert(0, "New " + added++);
      else while (items.Count > 10) items.RemoveAt(0);
    }, window.Dispatcher).Start();
  }
}
