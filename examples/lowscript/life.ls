# Conway's Game of Life. Sets are values, so `next = board` is all it takes to get a board to write on.
side = 6

func neighbours(board, row, column) {
    count = 0
    foreach(down) in [-1, 0, 1] {
        foreach(across) in [-1, 0, 1] {
            if(down == 0 && across == 0) { continue }
            if(board[(row + down) % side][(column + across) % side] == "#") { count++ }
        }
    }
    return count
}

func step(board) {
    next = board
    foreach(row, cells) in board {
        foreach(column, cell) in cells {
            count = neighbours(board, row, column)
            if(count == 3) { next[row][column] = "#" } elif(count != 2) { next[row][column] = "." }
        }
    }
    return next
}

glider = []
foreach(text) in [".#....", "..#...", "###...", "......", "......", "......"] { glider.push(text.split("")) }

generations = [glider]
repeat(4) { generations.push(step(generations[-1])) }

for(row = 0, row < side, row++) {
    pictures = []
    foreach(board) in generations { pictures.push(board[row].join("")) }
    line(pictures.join("   "))
}
